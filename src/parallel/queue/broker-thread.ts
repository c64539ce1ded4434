// The entry of the broker's thread.
import { workerData } from 'node:worker_threads';
import { runBroker } from './broker.js';
import type { BrokerSetup } from './protocol.js';

void runBroker(workerData as BrokerSetup);
