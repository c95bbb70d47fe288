/* Runs a script in many requests on several threads of a thread-safe PHP.
 * Arguments: the extension's file and the script, which returns a number that is never 0. */
#include "sapi/embed/php_embed.h"

#include <pthread.h>

#define THREADS 8
#define REQUESTS 150

static char settings[4096];
static const char *script;

static void set_defaults(HashTable *configuration)
{
	(void) configuration;
	sapi_module.ini_entries = settings;
}

static zend_long run_request(void)
{
	zend_long answer = 0;
	zend_file_handle file;
	zval result;

	ZVAL_UNDEF(&result);
	if (php_request_startup() == SUCCESS) {
		zend_stream_init_filename(&file, script);
		zend_first_try
		{
			zend_execute_scripts(ZEND_REQUIRE, &result, 1, &file);
			answer = Z_TYPE(result) == IS_LONG ? Z_LVAL(result) : 0;
		}
		zend_end_try();
		zend_destroy_file_handle(&file);
		php_request_shutdown(NULL);
	}
	return answer;
}

/* Leaves the answer that all of its requests gave, or 0. */
static void *serve(void *context)
{
	zend_long *answer = context;
	ts_resource(0);
	*answer = run_request();
	for (int i = 1; i < REQUESTS && *answer; i++) {
		*answer = run_request() == *answer ? *answer : 0;
	}
	ts_free_thread();
	return NULL;
}

int main(int argc, char **argv)
{
	pthread_t threads[THREADS];
	zend_long answers[THREADS];
	int agreeing = 0;

	if (argc != 3) {
		return 2;
	}
	script = argv[2];
	snprintf(
		settings, sizeof(settings), "extension=%s\nhtml_errors=0\nmax_execution_time=0\n", argv[1]);
	php_embed_module.ini_defaults = set_defaults;
	if (php_embed_init(0, NULL) != SUCCESS) {
		return 1;
	}
	for (int i = 0; i < THREADS; i++) {
		pthread_create(&threads[i], NULL, serve, &answers[i]);
	}
	for (int i = 0; i < THREADS; i++) {
		pthread_join(threads[i], NULL);
		agreeing += answers[i] != 0 && answers[i] == answers[0];
	}
	php_embed_shutdown();
	printf(
		"%d of %d threads gave one answer in each of %d requests\n", agreeing, THREADS, REQUESTS);
	return agreeing != THREADS;
}
