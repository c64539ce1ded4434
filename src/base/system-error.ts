/** The words that Tcl uses for POSIX error codes. */
const reasons: Readonly<Record<string, string>> = {
  E2BIG: 'argument list too long',
  EACCES: 'permission denied',
  EBADF: 'bad file number',
  EBUSY: 'file busy',
  EDQUOT: 'disk quota exceeded',
  EEXIST: 'file already exists',
  EFBIG: 'file too large',
  EINVAL: 'invalid argument',
  EIO: 'I/O error',
  EISDIR: 'illegal operation on a directory',
  ELOOP: 'too many levels of symbolic links',
  EMFILE: 'too many open files',
  ENAMETOOLONG: 'file name too long',
  ENOENT: 'no such file or directory',
  ENOEXEC: 'exec format error',
  ENOSPC: 'no space left on device',
  ENOTDIR: 'not a directory',
  ENOTEMPTY: 'directory not empty',
  EPERM: 'not owner',
  EPIPE: 'broken pipe',
  EROFS: 'read-only file system',
  ESPIPE: 'invalid seek',
  EXDEV: 'cross-domain link',
  ERR_FS_FILE_TOO_LARGE: 'file too large',
  ERR_STRING_TOO_LONG: 'file too large',
  ERR_INVALID_ARG_VALUE: 'invalid argument',
};

/** The POSIX code, such as ENOENT, of what a Host threw; undefined for any other error. */
export function systemCode(error: unknown): string | undefined {
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  return typeof code === 'string' && /^E[A-Z0-9_]+$/.test(code) ? code : undefined;
}

/** Why a Host's operation failed, as in "no such file or directory". Any other error is thrown on. */
export function systemReason(error: unknown): string {
  const code = systemCode(error);
  if (code === undefined) throw error;
  return reasons[code] ?? code;
}

/** An error like those that a Host throws. */
export function systemError(code: string): Error {
  return Object.assign(new Error(reasons[code] ?? code), { code });
}
