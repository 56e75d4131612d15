const REASONS_BY_CODE: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "it is in use",
  ENOENT: "it does not exist",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is a file",
  EEXIST: "a part of its path is a file",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it is larger than the system allows",
  EROFS: "the file system is read-only",
  EMFILE: "too many files are open",
};

export const RUN_AGAIN_HINT = "Fix the cause and run the command again.";

export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Why a file operation failed, worded to follow a colon. Anything but a system error is a bug, and is rethrown. */
export function describeSystemError(error: unknown): string {
  const code = systemCodeOf(error);
  if (code === undefined) throw error;
  return REASONS_BY_CODE[code] ?? `the system reports ${code}`;
}
