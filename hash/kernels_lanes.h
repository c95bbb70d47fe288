/* The vector kernels, written once for any width. A kernels_*.c file includes this after it has
 * defined LANES, the type `lanes`, the attribute TARGET, lanes_min() and lanes_least(). */
#include "hash/md5_steps.h"

/* An MD5 step waits for the one before, so three vectors go side by side to keep the CPU busy.
 * With AVX-512 that holds the 40 labels of a ketama server. */
#define CHAINS 3

static TARGET CHASH_INLINE lanes load(const uint32_t *from)
{
	lanes loaded;
	memcpy(&loaded, from, sizeof(loaded));
	return loaded;
}

static TARGET CHASH_INLINE void store(uint32_t *to, lanes value)
{
	memcpy(to, &value, sizeof(value));
}

static TARGET CHASH_INLINE lanes repeat(uint32_t word)
{
	return (lanes) {0} + word;
}

static TARGET void mix(uint32_t a, uint32_t b, uint32_t count, uint32_t *out)
{
	static const uint32_t steps[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
	uint32_t i = 0;

	for (lanes next = load(steps) + a; i + LANES <= count; i += LANES, next += LANES) {
		lanes x = next;
		CHASH_MIX(x);
		x ^= b;
		CHASH_MIX(x);
		store(out + i, x);
	}
	if (i < count) {
		chash_scalar_kernels.mix(a + i, b, count - i, out + i);
	}
}

static TARGET void xor_each(const uint32_t *in, uint32_t mask, uint32_t count, uint32_t *out)
{
	uint32_t i = 0;
	for (; i + LANES <= count; i += LANES) {
		store(out + i, load(in + i) ^ mask);
	}
	for (; i < count; i++) {
		out[i] = in[i] ^ mask;
	}
}

static TARGET void distances(
	const uint32_t *points, const uint32_t *starts, uint32_t runs, uint32_t probe, uint32_t *out)
{
	for (uint32_t run = 0; run < runs; run++) {
		const uint32_t *at = points + starts[run];
		const uint32_t *end = points + starts[run + 1];

		if (end - at < LANES) {
			uint32_t least = UINT32_MAX;
			for (; at < end; at++) {
				least = CHASH_MIN(least, *at - probe);
			}
			out[run] = least;
			continue;
		}
		/* The last vector may overlap the others, which does no harm to a minimum. */
		lanes odd = load(end - LANES) - probe;
		lanes even = load(at) - probe;
		for (at += LANES; end - at > (ptrdiff_t) 2 * LANES; at += (ptrdiff_t) 2 * LANES) {
			odd = lanes_min(odd, load(at) - probe);
			even = lanes_min(even, load(at + LANES) - probe);
		}
		if (end - at > LANES) {
			odd = lanes_min(odd, load(at) - probe);
		}
		out[run] = lanes_least(lanes_min(odd, even));
	}
}

static TARGET CHASH_INLINE void md5_compress(lanes state[4][CHAINS], lanes block[16][CHAINS])
{
	lanes a[CHAINS], b[CHAINS], c[CHAINS], d[CHAINS];

#define EACH_CHAIN _Pragma("GCC unroll 3") for (int k = 0; k < CHAINS; k++)
#define STEP(round, a, b, c, d, word, bits, constant) \
	EACH_CHAIN { \
		CHASH_MD5_STEP(round, (a)[k], (b)[k], (c)[k], (d)[k], block[word][k], bits, constant) \
	}
	EACH_CHAIN {
		a[k] = state[0][k];
		b[k] = state[1][k];
		c[k] = state[2][k];
		d[k] = state[3][k];
	}
	CHASH_MD5_STEPS(STEP)
	EACH_CHAIN {
		state[0][k] += a[k];
		state[1][k] += b[k];
		state[2][k] += c[k];
		state[3][k] += d[k];
	}
}

/* Writes the padded messages of the labels from `first`, one in each lane. */
static TARGET CHASH_INLINE void md5_fill(
	const chash_md5_job *job, uint32_t first, lanes message[32][CHAINS])
{
	const chash_md5_prefix *prefix = job->prefix;
	uint32_t words = job->blocks * 16;
	uint32_t ending_word = (uint32_t) (prefix->length % 64 / 4);
	uint32_t ending_shift = (uint32_t) (prefix->length % 4 * 8);
	uint64_t bits = prefix->length * 8;

	for (size_t word = 0; word < words; word++) {
		EACH_CHAIN {
			message[word][k] = repeat(chash_le32_load(prefix->tail + 4 * word));
		}
	}
	EACH_CHAIN {
		size_t label = first + (size_t) k * LANES;
		lanes ending = load(chash_md5_endings + label);
		lanes length = load(chash_md5_ending_bits + label) + (uint32_t) bits;

		message[ending_word][k] |= ending << ending_shift;
		message[ending_word + 1][k] = ending >> (31 - ending_shift) >> 1;
		message[words - 2][k] = length;
		/* A true comparison is -1, so this adds the carry. */
		message[words - 1][k] = (uint32_t) (bits >> 32) - (lanes) (length < (uint32_t) bits);
	}
}

static TARGET void md5_labels(const chash_md5_job *job, uint32_t first, uint32_t end)
{
	for (; first < end; first += CHAINS * LANES) {
		lanes message[32][CHAINS];
		lanes state[4][CHAINS];
		uint32_t count = CHASH_MIN(end - first, CHAINS * LANES);

		md5_fill(job, first, message);
		for (int word = 0; word < 4; word++) {
			EACH_CHAIN {
				state[word][k] = repeat(job->prefix->state[word]);
			}
		}
		for (size_t block = 0; block < job->blocks; block++) {
			md5_compress(state, message + 16 * block);
		}
		for (size_t word = 0; word < job->words; word++) {
			uint32_t *out = job->out + word * job->stride + first;
			const uint32_t *digests = (const uint32_t *) state[word];
			if (count < LANES) {
				memcpy(out, digests, count * sizeof(uint32_t));
				continue;
			}
			for (uint32_t i = 0; i < count; i += LANES) {
				uint32_t at = CHASH_MIN(i, count - LANES);
				store(out + at, load(digests + at));
			}
		}
	}
}
