/* Follows the caller's opcodes from a call of class_exists(), once for each answer, and compares
 * what the two answers lead to. It looks at the one function, and not into those that it calls. */
#include "classes/names/guard.h"
#include "classes/names/aliases.h"

#define NOWHERE UINT32_MAX

/* A variable that holds the answer, or a boolean that was worked out from it. */
typedef struct known {
	uint32_t variable;
	bool value;
} known;

typedef struct path {
	uint32_t at;
	known temporary;
	known named;
} path;

/* Where one answer leads. */
typedef struct trace {
	const zend_op_array *code;
	int name;
	bool *reaches; /* for each opcode */
	bool returns;
	uint32_t certain_load; /* the first load before any other condition, or NOWHERE */
} trace;

static bool calls(const zend_op *opline, chash_bytes function)
{
	if (opline->opcode != ZEND_INIT_FCALL && opline->opcode != ZEND_INIT_FCALL_BY_NAME
		&& opline->opcode != ZEND_INIT_NS_FCALL_BY_NAME) {
		return false;
	}
	/* The last of the opcode's literals is the unqualified name in lower case. */
	int last = opline->opcode == ZEND_INIT_NS_FCALL_BY_NAME ? 2 : opline->opcode != ZEND_INIT_FCALL;
	return chash_bytes_equal(
		chash_bytes_of(Z_STR_P(RT_CONSTANT(opline, opline->op2) + last)), function);
}

static bool loads_class(const zend_op *opline, int name)
{
	if (opline->opcode == ZEND_DECLARE_CLASS || opline->opcode == ZEND_DECLARE_CLASS_DELAYED) {
		return chash_global_name_find(chash_bytes_of(Z_STR_P(RT_CONSTANT(opline, opline->op1))))
			== name;
	}
	return opline->opcode == ZEND_INCLUDE_OR_EVAL || calls(opline, CHASH_LITERAL("class_alias"))
		|| calls(opline, CHASH_LITERAL("spl_autoload_register"));
}

static bool returns(const zend_op *opline)
{
	return opline->opcode == ZEND_RETURN || opline->opcode == ZEND_RETURN_BY_REF
		|| opline->opcode == ZEND_GENERATOR_RETURN;
}

static bool goes_on_to_next(const zend_op *opline)
{
#ifdef ZEND_EXIT
	bool exits = opline->opcode == ZEND_EXIT;
#else
	bool exits = calls(opline, CHASH_LITERAL("exit"));
#endif
#ifdef ZEND_JMPZNZ
	if (opline->opcode == ZEND_JMPZNZ) {
		return false;
	}
#endif
	return !exits && !returns(opline) && opline->opcode != ZEND_JMP && opline->opcode != ZEND_THROW
		&& opline->opcode != ZEND_MATCH_ERROR && opline->opcode != ZEND_FAST_RET;
}

/* An operand's value as a boolean, or -1 if it is not known. */
static int value_of(const path *here, const zend_op *opline, uint8_t type, znode_op operand)
{
	if (type == IS_CONST) {
		return zend_is_true(RT_CONSTANT(opline, operand));
	}
	const known *held = type == IS_CV ? &here->named : &here->temporary;
	return type != IS_UNUSED && held->variable == operand.var ? held->value : -1;
}

/* The opcode's result as a boolean, or -1 if it does not follow from the answer. */
static int result_of(const path *here, const zend_op *opline)
{
	int first = value_of(here, opline, opline->op1_type, opline->op1);
	int second = value_of(here, opline, opline->op2_type, opline->op2);

	switch (opline->opcode) {
		case ZEND_BOOL:
		case ZEND_QM_ASSIGN:
		case ZEND_JMPZ_EX:
		case ZEND_JMPNZ_EX:
			return first;
		case ZEND_ASSIGN:
			return opline->op2_type == IS_CONST ? -1 : second;
		case ZEND_BOOL_NOT:
			return first < 0 ? -1 : !first;
		case ZEND_TYPE_CHECK:
			return first < 0 ? -1
							 : !!(opline->extended_value & (first ? MAY_BE_TRUE : MAY_BE_FALSE));
		case ZEND_IS_EQUAL:
		case ZEND_IS_IDENTICAL:
			return first < 0 || second < 0 ? -1 : first == second;
		case ZEND_IS_NOT_EQUAL:
		case ZEND_IS_NOT_IDENTICAL:
			return first < 0 || second < 0 ? -1 : first != second;
		default:
			return -1;
	}
}

static void assign(path *here, uint8_t type, znode_op operand, int value)
{
	known *held = type == IS_CV ? &here->named : &here->temporary;
	if (type != IS_UNUSED && value >= 0) {
		*held = (known){operand.var, value};
	} else if (type != IS_UNUSED && held->variable == operand.var) {
		held->variable = NOWHERE;
	}
}

/* Writes the opcodes that can follow this one, given what is known, and returns how many. */
static int successors(const path *here, const zend_op *opline, const zend_op *next[3])
{
	uint32_t flags = zend_get_opcode_flags(opline->opcode);
	bool jumps_if_true = opline->opcode == ZEND_JMPNZ || opline->opcode == ZEND_JMPNZ_EX
		|| opline->opcode == ZEND_JMP_SET;
	bool jumps_if_false = opline->opcode == ZEND_JMPZ || opline->opcode == ZEND_JMPZ_EX;
#ifdef ZEND_JMPZNZ
	jumps_if_false |= opline->opcode == ZEND_JMPZNZ;
#endif
	int condition = jumps_if_true || jumps_if_false
		? value_of(here, opline, opline->op1_type, opline->op1)
		: -1;
	bool may_jump = condition != jumps_if_false && opline->opcode != ZEND_CATCH;
	bool may_stay = condition != jumps_if_true;
	int count = 0;

	if ((ZEND_VM_OP1_FLAGS(flags) & ZEND_VM_OP_MASK) == ZEND_VM_OP_JMP_ADDR) {
		next[count++] = OP_JMP_ADDR(opline, opline->op1);
	} else if (may_jump && (ZEND_VM_OP2_FLAGS(flags) & ZEND_VM_OP_MASK) == ZEND_VM_OP_JMP_ADDR) {
		next[count++] = OP_JMP_ADDR(opline, opline->op2);
	}
	if (may_stay && (flags & ZEND_VM_EXT_MASK) == ZEND_VM_EXT_JMP_ADDR) {
		next[count++] = ZEND_OFFSET_TO_OPLINE(opline, opline->extended_value);
	}
	if (may_stay && goes_on_to_next(opline)) {
		next[count++] = opline + 1;
	}
	return count;
}

/* It goes no further than `barrier`, nor round a loop to the call again. The caller frees
 * `reaches`. */
static trace follow(const zend_execute_data *caller, int name, bool answer, uint32_t barrier)
{
	const zend_op_array *code = &caller->func->op_array;
	uint32_t call = (uint32_t) (caller->opline - code->opcodes);
	trace found = {code, name, ecalloc(code->last, sizeof(bool)), false, NOWHERE};
	path *waiting = safe_emalloc(code->last, sizeof(path), 0);
	uint32_t count = 1;
	bool is_certain = true;

	waiting[0] = (path){call + 1, {NOWHERE, false}, {NOWHERE, false}};
	assign(waiting, caller->opline->result_type, caller->opline->result, answer);
	while (count > 0) {
		path here = waiting[--count];
		const zend_op *opline = &code->opcodes[here.at];
		const zend_op *next[3];
		int choices = here.at == barrier ? 0 : successors(&here, opline, next);
		int result = result_of(&here, opline);

		found.returns |= returns(opline);
		if (is_certain && found.certain_load == NOWHERE && loads_class(opline, name)) {
			found.certain_load = here.at;
		}
		is_certain &= choices == 1;
		assign(&here, opline->result_type, opline->result, result);
		if (opline->opcode == ZEND_ASSIGN && opline->op1_type == IS_CV) {
			assign(&here, IS_CV, opline->op1, result);
		}
		while (choices > 0) {
			here.at = (uint32_t) (next[--choices] - code->opcodes);
			if (here.at < code->last && here.at != call && !found.reaches[here.at]) {
				found.reaches[here.at] = true;
				waiting[count++] = here;
			}
		}
	}
	efree(waiting);
	return found;
}

/* A branch that includes an error page and exits is no guard, so the code must go on afterwards. */
static bool only_no_loads(const trace *no, const trace *yes)
{
	bool loads = false;
	bool goes_on = no->returns;

	for (uint32_t at = 0; at < no->code->last; at++) {
		const zend_op *opline = &no->code->opcodes[at];
		if (no->reaches[at] && !yes->reaches[at] && loads_class(opline, no->name)) {
			loads = true;
			goes_on |= opline->opcode != ZEND_INCLUDE_OR_EVAL;
		}
		goes_on |= loads && no->reaches[at] && yes->reaches[at];
	}
	return loads && goes_on;
}

bool chash_call_is_guard(const zend_execute_data *caller, int index)
{
	if (!caller || !caller->func || !ZEND_USER_CODE(caller->func->type)) {
		return false;
	}
	/* In `!class_exists('A') || !class_exists('B')` both answers can lead to the load. But one
	 * must, and the other can get past it. */
	trace no = follow(caller, index, false, NOWHERE);
	trace yes = follow(caller, index, true, NOWHERE);
	trace around = follow(caller, index, true, no.certain_load);
	bool is_guard =
		only_no_loads(&no, &yes) || (no.certain_load != NOWHERE && no.returns && around.returns);

	efree(no.reaches);
	efree(yes.reaches);
	efree(around.reaches);
	return is_guard;
}
