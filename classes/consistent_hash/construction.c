/* CHash\ConsistentHash: the constructor, fromString() and fromRows(). */
#include "classes/consistent_hash/batch_iterable.h"
#include "classes/consistent_hash/batch_rows.h"
#include "classes/consistent_hash/batch_string.h"
#include "classes/consistent_hash/subclass.h"
#include "classes/exception/exception.h"
#include "classes/kept_rings/array.h"
#include "classes/kept_rings/rows.h"
#include "classes/kept_rings/text.h"
#include "classes/layout/layout.h"

/* Gives the object the batch's layout and servers, in place of whatever it had. */
static void start_over(chash_object *self, chash_batch *batch)
{
	zval old_layout;
	ZVAL_COPY_VALUE(&old_layout, &self->layout_object);
	ZVAL_COPY(&self->layout_object, &batch->layout_object);
	chash_fleet_free(&self->fleet);
	chash_fleet_start(&self->fleet, batch->layout);
	chash_batch_apply(batch, self);
	zval_ptr_dtor(&old_layout);
}

static zend_always_inline bool is_ordinary_name(const chash_layout *layout, const zval *value)
{
	if (Z_TYPE_P(value) != IS_STRING || Z_STRLEN_P(value) - 1 >= CHASH_MAX_NAME_LENGTH) {
		return false;
	}
	chash_bytes name = chash_bytes_of(Z_STR_P(value));
	return !chash_layout_name_warning(layout, name).why
		&& (!layout->validation.accepts_name || layout->validation.accepts_name(layout, name));
}

static bool add_names(chash_fleet *fleet, HashTable *names)
{
	uint32_t count = zend_hash_num_elements(names);
	double points = chash_layout_points(&fleet->layout, 1);
	zval *name;

	if (count == 0 || count > CHASH_MAX_RESERVED_SERVERS || points * count > CHASH_MAX_POINTS) {
		return count == 0;
	}
	chash_server *next = chash_fleet_make_room(fleet, count);
	ZEND_HASH_FOREACH_VAL(names, name) {
		if (!is_ordinary_name(&fleet->layout, name)) {
			return false;
		}
		next++->name = chash_bytes_of(Z_STR_P(name));
	}
	ZEND_HASH_FOREACH_END();
	return chash_fleet_take_names(fleet, count, 1, (uint32_t) points);
}

/* The usual request has a new object, and servers that a kept ring has or that are ordinary names.
 * That needs no batch, since nothing can go wrong that give_up() does not undo. */
static zend_always_inline bool start_without_batch(chash_object *self, zend_object *layout)
{
	if (!Z_ISUNDEF(self->layout_object) || self->fleet.servers.slots
		|| !chash_fleet_is_fresh(&self->fleet)
		|| (layout
			&& (!chash_factory_call_is_made(layout)
				|| !chash_layout_of_object(layout)->hasher.algorithm))) {
		return false;
	}
	if (layout) {
		ZVAL_OBJ_COPY(&self->layout_object, layout);
		chash_fleet_start(&self->fleet, chash_layout_of_object(layout));
	}
	return true;
}

static void give_up(chash_object *self)
{
	chash_fleet_free(&self->fleet);
	chash_fleet_start(&self->fleet, chash_layout_of_object(NULL));
	zval_ptr_dtor(&self->layout_object);
	ZVAL_UNDEF(&self->layout_object);
}

static bool start_with_array(chash_object *self, HashTable *servers, zend_object *layout)
{
	if (!start_without_batch(self, layout)) {
		return false;
	}
	if (chash_kept_fill(&self->fleet, servers)
		|| (zend_array_is_list(servers) && add_names(&self->fleet, servers))) {
		return true;
	}
	give_up(self);
	return false;
}

PHP_METHOD(CHash_ConsistentHash, __construct)
{
	zval *servers = NULL;
	zend_object *layout = NULL;
	ZEND_PARSE_PARAMETERS_START(0, 2)
		Z_PARAM_OPTIONAL
		Z_PARAM_ITERABLE(servers)
		Z_PARAM_OBJ_OF_CLASS_OR_NULL(layout, chash_layout_ce)
	ZEND_PARSE_PARAMETERS_END();

	if (servers && Z_TYPE_P(servers) == IS_ARRAY
		&& start_with_array(CHASH_THIS, Z_ARRVAL_P(servers), layout)) {
		return;
	}
	chash_batch batch;
	if (!chash_batch_init(&batch, layout)) {
		RETURN_THROWS();
	}
	if (!servers
		|| (chash_batch_read_iterable(&batch, servers, NULL)
			&& chash_batch_prepare(&batch, NULL))) {
		start_over(CHASH_THIS, &batch);
	}
	chash_batch_free(&batch);
}

/* Tries to return a ring that the worker has kept. `source` is a server list, or rows. */
static bool return_kept(zend_class_entry *ce, zval *source, zend_object *layout, zval *return_value)
{
	/* A subclass's object is made only once its servers are known to be good, as it may have a
	 * destructor. */
	if (ce != chash_consistent_hash_ce || Z_TYPE_P(source) == IS_OBJECT) {
		return false;
	}
	if (object_init_ex(return_value, ce) != SUCCESS) {
		return true;
	}
	chash_object *self = CHASH_OBJECT(Z_OBJ_P(return_value));
	if (start_without_batch(self, layout)
		&& (Z_TYPE_P(source) == IS_STRING
				? chash_kept_fill_from_text(&self->fleet, Z_STR_P(source))
				: chash_kept_fill_from_rows(&self->fleet, Z_ARRVAL_P(source)))) {
		return true;
	}
	zval_ptr_dtor(return_value);
	RETVAL_NULL();
	return false;
}

/* As with DateTime::createFromFormat(), a subclass's constructor is not called. */
static void make(INTERNAL_FUNCTION_PARAMETERS, zval *source, zend_object *layout)
{
	zend_class_entry *ce = zend_get_called_scope(execute_data);
	bool is_list = Z_TYPE_P(source) == IS_STRING;
	chash_batch batch;

	if (return_kept(ce, source, layout, return_value) || !chash_batch_init(&batch, layout)) {
		return;
	}
	if (!layout && chash_subclass_chooses_layout(ce)) {
		chash_batch_warn(&batch,
			zend_strpprintf(0,
				"%s::%s() does not call the constructor, and so uses the standard layout "
				"and not the one that it chooses; "
				"pass the layout as the second argument",
				ZSTR_VAL(ce->name), ZSTR_VAL(EX(func)->common.function_name)));
	}
	bool is_read = is_list ? chash_batch_read_string(&batch, Z_STR_P(source))
						   : chash_batch_read_rows(&batch, source);
	if (is_read && chash_batch_prepare(&batch, NULL)
		&& object_init_ex(return_value, ce) == SUCCESS) {
		chash_object *self = CHASH_OBJECT(Z_OBJ_P(return_value));
		start_over(self, &batch);
		if (is_list && !batch.warning) {
			chash_kept_note_text(&self->fleet, Z_STR_P(source));
		}
	}
	chash_batch_free(&batch);
}

PHP_METHOD(CHash_ConsistentHash, fromString)
{
	zend_string *list;
	zend_object *layout = NULL;
	ZEND_PARSE_PARAMETERS_START(1, 2)
		Z_PARAM_STR(list)
		Z_PARAM_OPTIONAL
		Z_PARAM_OBJ_OF_CLASS_OR_NULL(layout, chash_layout_ce)
	ZEND_PARSE_PARAMETERS_END();

	zval source;
	ZVAL_STR(&source, list);
	make(INTERNAL_FUNCTION_PARAM_PASSTHRU, &source, layout);
}

PHP_METHOD(CHash_ConsistentHash, fromRows)
{
	zval *rows;
	zend_object *layout = NULL;
	ZEND_PARSE_PARAMETERS_START(1, 2)
		Z_PARAM_ITERABLE(rows)
		Z_PARAM_OPTIONAL
		Z_PARAM_OBJ_OF_CLASS_OR_NULL(layout, chash_layout_ce)
	ZEND_PARSE_PARAMETERS_END();

	make(INTERNAL_FUNCTION_PARAM_PASSTHRU, rows, layout);
}
