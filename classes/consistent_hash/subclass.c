/* Reads a subclass's constructors for a call such as parent::__construct($servers, $layout). */
#include "classes/consistent_hash/subclass.h"

static bool is_literal(const zend_op *opline, znode_op operand, const char *text)
{
	const zval *literal = RT_CONSTANT(opline, operand);
	return Z_TYPE_P(literal) == IS_STRING && strcasecmp(Z_STRVAL_P(literal), text) == 0;
}

static bool sends_layout(const zend_op *opline)
{
	switch (opline->opcode) {
		case ZEND_SEND_VAL:
		case ZEND_SEND_VAL_EX:
		case ZEND_SEND_VAR:
		case ZEND_SEND_VAR_EX:
		case ZEND_SEND_VAR_NO_REF_EX:
		case ZEND_SEND_FUNC_ARG:
			return opline->op2_type == IS_CONST ? is_literal(opline, opline->op2, "layout")
												: opline->op2.num == 2;
		default:
			return false;
	}
}

/* A parameter that is only passed on is the caller's choice. */
static bool is_callers(const zend_op_array *code, const zend_op *opline)
{
	return opline->op1_type == IS_CV && EX_VAR_TO_NUM(opline->op1.var) < code->num_args;
}

/* How an opcode changes the number of calls that have been begun and not yet made. */
static int nesting_of(const zend_op *opline)
{
	const char *name = zend_get_opcode_name(opline->opcode);
	bool begins = opline->opcode == ZEND_NEW
		|| (strncmp(name, "ZEND_INIT_", 10) == 0 && opline->opcode != ZEND_INIT_ARRAY);
	return begins - (strncmp(name, "ZEND_DO_", 8) == 0 || opline->opcode == ZEND_CALLABLE_CONVERT);
}

static bool chooses_layout(const zend_op_array *code)
{
	int depth = 0; /* from a call of a constructor, which has no name here */

	for (const zend_op *opline = code->opcodes; opline < code->opcodes + code->last; opline++) {
		bool is_static_call = opline->opcode == ZEND_INIT_STATIC_METHOD_CALL;
		if ((is_static_call && opline->op1_type == IS_CONST
				&& is_literal(opline, opline->op1, "CHash\\Layout"))
			|| (depth == 1 && sends_layout(opline) && !is_callers(code, opline))) {
			return true;
		}
		depth += depth > 0 ? nesting_of(opline) : is_static_call && opline->op2_type == IS_UNUSED;
	}
	return false;
}

bool chash_subclass_chooses_layout(const zend_class_entry *ce)
{
	for (; ce->constructor && ce->constructor->type == ZEND_USER_FUNCTION;
		 ce = ce->constructor->common.scope->parent) {
		if (chooses_layout(&ce->constructor->op_array)) {
			return true;
		}
	}
	return false;
}
