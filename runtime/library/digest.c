// MD5 (RFC 1321) and BLAKE2b (RFC 7693). Both gather input into a block and mix each full block into their words,
// which this little-endian target can read and write as plain memory.

#include "runtime/library/digest.h"

#include "runtime/runtime.h"

enum { MD5_BLOCK = 64, BLAKE2_BLOCK = 128 };

// The bytes of a string may alias anything, and are aligned to a word.
typedef struct __attribute__((may_alias)) Hash {
  union {
    uint32_t md5[4];
    uint64_t blake2[8];
  };
  uint64_t total, filled; // bytes so far, and those of them that wait in the block
  unsigned char block[BLAKE2_BLOCK];
} Hash;

static Hash *hash_of(PcValue state) { return (Hash *)pc_string_bytes(state); }

// A full block waits until more input comes, since BLAKE2 treats the last one differently.
static void absorb(Hash *hash, const char *bytes, size_t count, size_t block_size, void (*mix)(Hash *)) {
  while (count > 0) {
    if (hash->filled == block_size) {
      mix(hash);
      hash->filled = 0;
    }
    size_t part = count < block_size - hash->filled ? count : block_size - hash->filled;
    memcpy(hash->block + hash->filled, bytes, part);
    hash->filled += part;
    hash->total += part;
    bytes += part;
    count -= part;
  }
}

// --- MD5

// The integer part of 2^32 * |sin(i + 1)|.
static const uint32_t md5_sines[64] = {
    0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613, 0xfd469501,
    0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821,
    0xf61e2562, 0xc040b340, 0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8,
    0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed, 0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a,
    0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c, 0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70,
    0x289b7ec6, 0xeaa127fa, 0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665,
    0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92, 0xffeff47d, 0x85845dd1,
    0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb, 0xeb86d391};

static void md5_mix(Hash *hash) {
  static const unsigned char rotations[4][4] = {{7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
  static const unsigned char first_word[4] = {0, 1, 5, 0}, word_step[4] = {1, 5, 3, 7};
  uint32_t words[16], a = hash->md5[0], b = hash->md5[1], c = hash->md5[2], d = hash->md5[3];
  memcpy(words, hash->block, sizeof words);
#pragma clang loop unroll(full)
  for (int i = 0; i < 64; i++) {
    int round = i / 16;
    uint32_t mixed = round == 0   ? (b & c) | (~b & d)
                     : round == 1 ? (b & d) + (c & ~d)
                     : round == 2 ? b ^ c ^ d
                                  : c ^ (b | ~d);
    uint32_t sum = a + mixed + md5_sines[i] + words[(first_word[round] + word_step[round] * i) % 16];
    a = d;
    d = c;
    c = b;
    b += __builtin_rotateleft32(sum, rotations[round][i % 4]);
  }
  hash->md5[0] += a;
  hash->md5[1] += b;
  hash->md5[2] += c;
  hash->md5[3] += d;
}

PcValue pc_md5_start(PcValue unit) {
  (void)unit;
  return pc_copy_bytes(&(Hash){.md5 = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476}}, sizeof(Hash));
}

PcValue pc_md5_add(PcValue state, PcValue text, PcValue start, PcValue count) {
  absorb(hash_of(state), pc_string_bytes(text) + pc_int_of(start), pc_int_of(count), MD5_BLOCK, md5_mix);
  return PC_UNIT;
}

PcValue pc_md5_finish(PcValue state) {
  static const char padding[MD5_BLOCK] = {(char)0x80};
  Hash *hash = hash_of(state);
  uint64_t bits = hash->total * 8;
  absorb(hash, padding, MD5_BLOCK - (hash->total + sizeof bits) % MD5_BLOCK, MD5_BLOCK, md5_mix);
  absorb(hash, (const char *)&bits, sizeof bits, MD5_BLOCK, md5_mix);
  md5_mix(hash);
  return pc_copy_bytes(hash->md5, sizeof hash->md5);
}

// --- BLAKE2b

static const uint64_t blake2_initial[8] = {0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b,
                                           0xa54ff53a5f1d36f1, 0x510e527fade682d1, 0x9b05688c2b3e6c1f,
                                           0x1f83d9abfb41bd6b, 0x5be0cd19137e2179};

// The order in which each round takes the block's words: one hexadecimal digit each, from the left.
static const uint64_t blake2_schedule[10] = {
    0x0123456789abcdef, 0xea489fd61c02b753, 0xb8c052fdae367194, 0x7931dcbe265a40f8, 0x905724afe1bc683d,
    0x2c6a0b834d75fe19, 0xc51fed4a0763928b, 0xdb7ec13950f4862a, 0x6fe9b308c2d714a5, 0xa2847615fb9e3cd0};

static void blake2_compress(Hash *hash, bool is_last) {
  uint64_t words[16], work[16];
  memcpy(words, hash->block, sizeof words);
  memcpy(work, hash->blake2, sizeof hash->blake2);
  memcpy(work + 8, blake2_initial, sizeof blake2_initial);
  work[12] ^= hash->total;
  if (is_last) work[14] = ~work[14];
  for (int round = 0; round < 12; round++) {
    uint64_t schedule = blake2_schedule[round % 10];
    // The work is a 4 by 4 matrix. Each column is stirred twice, then each diagonal.
#pragma clang loop unroll(full)
    for (int step = 0; step < 16; step++, schedule <<= 4) {
      int column = step / 2 % 4, slant = step / 8;
      uint64_t *a = &work[column], *b = &work[4 + (column + slant) % 4];
      uint64_t *c = &work[8 + (column + 2 * slant) % 4], *d = &work[12 + (column + 3 * slant) % 4];
      *a += *b + words[schedule >> 60];
      *d = __builtin_rotateright64(*d ^ *a, step % 2 ? 16 : 32);
      *c += *d;
      *b = __builtin_rotateright64(*b ^ *c, step % 2 ? 63 : 24);
    }
  }
  for (int i = 0; i < 8; i++) hash->blake2[i] ^= work[i] ^ work[i + 8];
}

static void blake2_mix(Hash *hash) { blake2_compress(hash, false); }

PcValue pc_blake2_start(PcValue digest_length) {
  Hash hash = {0};
  memcpy(hash.blake2, blake2_initial, sizeof blake2_initial);
  hash.blake2[0] ^= 0x01010000 | pc_int_of(digest_length); // sequential mode, with no key
  return pc_copy_bytes(&hash, sizeof hash);
}

PcValue pc_blake2_add(PcValue state, PcValue text, PcValue start, PcValue count) {
  absorb(hash_of(state), pc_string_bytes(text) + pc_int_of(start), pc_int_of(count), BLAKE2_BLOCK, blake2_mix);
  return PC_UNIT;
}

PcValue pc_blake2_finish(PcValue state, PcValue digest_length) {
  Hash *hash = hash_of(state);
  memset(hash->block + hash->filled, 0, BLAKE2_BLOCK - hash->filled);
  blake2_compress(hash, true);
  return pc_copy_bytes(hash->blake2, pc_int_of(digest_length));
}
