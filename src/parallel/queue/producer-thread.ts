// The entry of the producer's thread.
import { workerData } from 'node:worker_threads';
import { runProducer } from './producer.js';
import type { ProducerSetup } from './protocol.js';

void runProducer(workerData as ProducerSetup);
