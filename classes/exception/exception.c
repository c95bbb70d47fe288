/* CHash\Exception and the wording of refusals. */
#include "classes/exception/exception.h"
#include "classes/common/startup.h"

#include "ext/spl/spl_exceptions.h"

#include "classes/exception/exception_arginfo.h"

zend_class_entry *chash_exception_ce;

void chash_exception_register(void)
{
	chash_exception_ce = register_class_CHash_Exception(spl_ce_RuntimeException);
}

chash_quoted chash_quote(chash_bytes bytes)
{
	chash_quoted quoted;
	char *out = quoted.text;
	size_t shown = MIN(bytes.length, CHASH_QUOTED_BYTES);

	while (shown < bytes.length && shown > CHASH_QUOTED_BYTES - 3
		&& (bytes.data[shown] & 0xc0) == 0x80) {
		shown--;
	}
	*out++ = '"';
	for (size_t i = 0; i < shown; i++) {
		uint8_t byte = (uint8_t) bytes.data[i];
		if (byte < ' ' || byte == 0x7f) {
			out += slprintf(out, sizeof("\\x00"), "\\x%02x", byte);
		} else {
			*out++ = (char) byte;
		}
	}
	strlcpy(out, shown < bytes.length ? "...\"" : "\"", sizeof("...\""));
	return quoted;
}

zend_string *chash_name_warning_explain(chash_bytes name, chash_name_warning warning)
{
	chash_quoted meant = chash_quote(warning.meant);
	if (warning.meant.length == 0) {
		return zend_strpprintf(0, "Server name %s is doubtful: %s; use another name",
			chash_quote(name).text, warning.why);
	}
	return zend_strpprintf(0, "Server name %s is doubtful: %s; write %.*s%s\"",
		chash_quote(name).text, warning.why, (int) strlen(meant.text) - 1, meant.text,
		warning.ending);
}

static void throw_warning(const chash_layout *layout, chash_bytes name)
{
	zend_string *message =
		chash_name_warning_explain(name, chash_layout_name_warning(layout, name));
	zend_value_error("%s", ZSTR_VAL(message));
	zend_string_release(message);
}

void chash_throw_status(chash_status status, const chash_layout *layout, chash_bytes name,
	double weight, zend_class_entry *limit_ce)
{
	chash_quoted server = chash_quote(name);

	switch (status) {
		case CHASH_WEIGHT_INVALID:
			zend_value_error("The weight of server %s must be finite and not negative, %.15G given",
				server.text, weight);
			break;
		case CHASH_WEIGHT_NOT_ONE:
			zend_value_error("The weight of server %s must be 1, as this layout has no weights, "
							 "%.15G given",
				server.text, weight);
			break;
		case CHASH_WEIGHT_NOT_WHOLE:
			zend_value_error("The weight of server %s must be a whole number from 1 to %d in this "
							 "layout, %.15G given",
				server.text, CHASH_MAX_WHOLE_WEIGHT, weight);
			break;
		case CHASH_WEIGHT_OUT_OF_RANGE:
			zend_value_error("The weight of server %s must be 0, or from 1e-9 to 1e15 in this "
							 "layout, %.15G given",
				server.text, weight);
			break;
		case CHASH_NAME_REFUSED:
			zend_value_error("Server name %s does not fit this layout: %s", server.text,
				layout->validation.name_rule);
			break;
		case CHASH_NAME_ODD:
			throw_warning(layout, name);
			break;
		case CHASH_TOO_MANY_POINTS:
			zend_throw_exception_ex(limit_ce, 0,
				"Server %s would take the ring past its limit of %u points; use smaller weights, "
				"fewer replicas or fewer servers",
				server.text, CHASH_MAX_POINTS);
			break;
		default:
			zend_throw_exception_ex(limit_ce, 0,
				"The ring would pass its limit of %u servers; split the fleet over several rings",
				CHASH_MAX_SERVERS);
	}
}

void chash_throw_name_length(chash_bytes name)
{
	if (name.length == 0) {
		zend_value_error("A server name must not be empty");
	} else {
		zend_value_error("Server name %s has %zu bytes, and the limit is %d; use a shorter name",
			chash_quote(name).text, name.length, CHASH_MAX_NAME_LENGTH);
	}
}

bool chash_check_zone(chash_bytes zone)
{
	if (zone.length == 0) {
		zend_value_error("A zone must not be empty; null takes a server out of its zone");
	} else if (zone.length > CHASH_MAX_NAME_LENGTH) {
		zend_value_error("Zone %s has %zu bytes, and the limit is %d; use a shorter name",
			chash_quote(zone).text, zone.length, CHASH_MAX_NAME_LENGTH);
	}
	return !EG(exception);
}

void chash_rethrow(const char *context)
{
	zend_object *cause = EG(exception);
	if (cause->ce != chash_exception_ce && cause->ce != zend_ce_value_error
		&& cause->ce != zend_ce_type_error) {
		return;
	}
	zval scratch;
	zend_string *message = zval_get_string(zend_read_property_ex(
		zend_get_exception_base(cause), cause, ZSTR_KNOWN(ZEND_STR_MESSAGE), true, &scratch));
	zend_clear_exception();
	chash_throw("%s: %s", context, ZSTR_VAL(message));
	zend_string_release(message);
}

bool chash_refuse_data(const zend_class_entry *ce, const char *cause)
{
	chash_throw("Invalid serialized %s: %s", ZSTR_VAL(ce->name), cause);
	return false;
}

bool chash_check_format(const zend_class_entry *ce, const HashTable *data)
{
	zval *version = chash_field(data, "version", IS_LONG);
	if (!version) {
		return chash_refuse_data(ce, "it has no format version");
	}
	if (Z_LVAL_P(version) < CHASH_FORMAT_1 || Z_LVAL_P(version) > CHASH_FORMAT_2) {
		chash_throw("Serialized %s has format version " ZEND_LONG_FMT ", and this release of chash "
					"reads up to version %d; upgrade the extension",
			ZSTR_VAL(ce->name), Z_LVAL_P(version), CHASH_FORMAT_2);
		return false;
	}
	return true;
}
