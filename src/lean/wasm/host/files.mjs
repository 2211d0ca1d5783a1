// The system calls on files that Lean makes. It sees the folders that its job mounts, and no others.

import { randomFillSync } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

/** WASI's error numbers. */
const Errno = {
  EACCES: 2,
  EBADF: 8,
  EEXIST: 20,
  EINVAL: 28,
  EIO: 29,
  EISDIR: 31,
  ENOENT: 44,
  ENOSPC: 51,
  ENOTDIR: 54,
  ENOTTY: 59,
};
/** The descriptor of `/dev/urandom`, which not every system has. */
const RANDOM = 1 << 30;
const OPEN_FLAGS = [
  [0o1, fs.constants.O_WRONLY],
  [0o2, fs.constants.O_RDWR],
  [0o100, fs.constants.O_CREAT],
  [0o200, fs.constants.O_EXCL],
  [0o1000, fs.constants.O_TRUNC],
];

/**
 * Turns an error of Node's into an error number with the given sign.
 * @param {1 | -1} sign
 * @param {import("./thread.mjs").Functions} calls
 * @returns {import("./thread.mjs").Functions}
 */
function withErrno(sign, calls) {
  const guarded = Object.entries(calls).map(([name, call]) => [
    name,
    (/** @type {unknown[]} */ ...args) => {
      try {
        return call(...args) ?? 0;
      } catch (error) {
        const { code } = /** @type {{code?: keyof Errno}} */ (error);
        if (!code) throw error;
        return sign * (Errno[code] ?? Errno.EIO);
      }
    },
  ]);
  return Object.fromEntries(guarded);
}

/**
 * @param {import("./heap.mjs").Heap} heap
 * @param {import("./job.mjs").Job} job
 * @param {Float64Array} positions for each descriptor, one more than its position; 0 if it is not open
 * @param {(fd: number, bytes: Uint8Array) => void} print receives standard output and standard error
 * @returns {import("./thread.mjs").Functions}
 */
export function files(heap, job, positions, print) {
  const failure = (/** @type {keyof Errno} */ code) => Object.assign(new Error(code), { code });

  /** @param {number} pointer */
  function hostPath(pointer) {
    const [, mount, ...rest] = path.posix.resolve(job.cwd, heap.text(pointer)).split("/");
    if (!Object.hasOwn(job.mounts, mount)) throw failure("ENOENT");
    return path.join(job.mounts[mount], ...rest);
  }

  /** @param {number} fd */
  function position(fd) {
    if (!positions[fd]) throw failure("EBADF");
    return positions[fd] - 1;
  }

  /**
   * @param {fs.Stats} stats
   * @param {number} buffer
   */
  function writeStats(stats, buffer) {
    heap.bytes.fill(0, buffer, buffer + 96);
    heap.set(buffer + 4, stats.mode);
    heap.set64(buffer + 24, stats.size);
    heap.set(buffer + 32, 4096);
    heap.set64(buffer + 56, stats.mtimeMs / 1000);
  }

  /**
   * A vectored read or write.
   * @param {(fd: number, bytes: Uint8Array) => number} move
   * @returns {(fd: number, vectors: number, count: number, result: number) => void}
   */
  const vectored = (move) => (fd, vectors, count, result) => {
    let total = 0;
    for (let at = vectors; at < vectors + 8 * count; at += 8) {
      const [start, length] = [heap.get(at), heap.get(at + 4)];
      const moved = length && move(fd, heap.bytes.subarray(start, start + length));
      if (positions[fd]) positions[fd] += moved;
      total += moved;
      if (moved < length) break;
    }
    heap.set(result, total);
  };

  const stat = (/** @type {number} */ name, /** @type {number} */ buffer) =>
    writeStats(fs.statSync(hostPath(name)), buffer);
  return {
    ...withErrno(-1, {
      __syscall_openat(_folder, name, flags) {
        if (heap.text(name) === "/dev/urandom") return RANDOM;
        const hostFlags = OPEN_FLAGS.reduce(
          (all, [bit, hostBit]) => (flags & bit ? all | hostBit : all),
          0,
        );
        const fd = fs.openSync(hostPath(name), hostFlags);
        positions[fd] = 1;
        return fd;
      },
      __syscall_stat64: stat,
      __syscall_lstat64: stat,
      __syscall_fstat64: (fd, buffer) => writeStats(fs.fstatSync(fd), buffer),
      __syscall_renameat: (_folder, from, _target, to) =>
        fs.renameSync(hostPath(from), hostPath(to)),
      __syscall_unlinkat: (_folder, name) => fs.unlinkSync(hostPath(name)),
      __syscall_getcwd: (buffer) => heap.setText(buffer, job.cwd),
      // The host follows links by itself, so Lean is told that nothing is a link.
      __syscall_readlinkat: () => -Errno.EINVAL,
      __syscall_ioctl: () => -Errno.ENOTTY,
      __syscall_fcntl64: () => 0,
    }),
    ...withErrno(1, {
      fd_read: vectored((fd, bytes) =>
        fd === RANDOM
          ? randomFillSync(bytes).length
          : fs.readSync(fd, bytes, 0, bytes.length, position(fd)),
      ),
      fd_write: vectored((fd, bytes) => {
        if (fd > 2) return fs.writeSync(fd, bytes, 0, bytes.length, position(fd));
        print(fd, bytes.slice());
        return bytes.length;
      }),
      fd_seek(fd, offset, whence, result) {
        const current = position(fd);
        const origin = whence === 2 ? fs.fstatSync(fd).size : whence * current;
        positions[fd] = origin + Number(offset) + 1;
        heap.set64(result, position(fd));
      },
      fd_close(fd) {
        if (fd === RANDOM) return;
        position(fd);
        positions[fd] = 0;
        fs.closeSync(fd);
      },
      fd_fdstat_get: () => Errno.ENOTTY,
    }),
  };
}
