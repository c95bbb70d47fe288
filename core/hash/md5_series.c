/* Hands labels to the MD5 kernels, and describes MD5 as a hasher. */
#include "core/hash/md5_series.h"
#include "core/hash/hasher.h"
#include "core/hash/kernels.h"

void chash_md5_series(chash_bytes prefix, uint32_t count, uint32_t words, uint32_t *out)
{
	static const uint32_t labels_of_digits[4] = {0, 10, 100, CHASH_MD5_LANE_LABELS};
	size_t used = prefix.length % 64;
	uint32_t one_block =
		labels_of_digits[used < CHASH_MD5_ROOM ? CHASH_MIN(CHASH_MD5_ROOM - used, 3) : 0];
	chash_md5_prefix md5;
	chash_md5_begin(&md5, prefix);

	/* Lanes move in step, so labels that end in the first block go apart from longer ones. */
	uint32_t split = CHASH_MIN(count, one_block);
	uint32_t in_lanes = CHASH_MIN(count, CHASH_MD5_LANE_LABELS);
	chash_md5_job job = {&md5, 1, words, count, out};
	chash_kernels->md5_labels(&job, 0, split);
	job.blocks = 2;
	chash_kernels->md5_labels(&job, split, in_lanes);
	chash_scalar_kernels.md5_labels(&job, in_lanes, count);
}

static uint32_t big_endian(const char *data, size_t length, int64_t seed)
{
	return chash_u32_swap(chash_md5_first_word(data, length, seed));
}

static void big_endian_series(chash_bytes prefix, uint32_t count, uint32_t *out)
{
	chash_md5_series(prefix, count, 1, out);
	for (uint32_t i = 0; i < count; i++) {
		out[i] = chash_u32_swap(out[i]);
	}
}

const chash_algorithm chash_md5 = {
	big_endian, big_endian_series, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};

const chash_algorithm chash_md5_le = {
	chash_md5_first_word, NULL, CHASH_SPREAD_EVEN, CHASH_FULL_RANGE, 1};
