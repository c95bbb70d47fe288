<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;

/**
 * Verb::Lock and Verb::Unlock. They are sent whole, since they are short. Each answers with a list, or 0 for a miss.
 *
 * @internal
 */
final class SessionScripts
{
    /**
     * The lock may be ours already, if the request is sent again. A proxy sends a script to the server of its first
     * key, so only a session that is found shows that the two belong together.
     */
    private const LOCK = <<<'LUA'
        local call = redis.pcall
        local taken = call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2], 'NX')
        if not (taken and taken.ok) and call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
        local bytes = KEYS[2] and call('GET', KEYS[2])
        return type(bytes) == 'table' and 0 or {bytes or 0}
        LUA;

    private const UNLOCK = <<<'LUA'
        local call = redis.pcall
        if ARGV[3] then
            if not call('SET', KEYS[2], ARGV[3], unpack(ARGV[2] == '' and {} or {'PX', ARGV[2]})).ok then return 0 end
        elseif KEYS[2] then
            if call('GETRANGE', KEYS[2], 0, 5) == '\0chash' or call('PEXPIRE', KEYS[2], ARGV[2]) ~= 1 then return 0 end
        end
        return {call('GET', KEYS[1]) == ARGV[1] and call('DEL', KEYS[1]) == 1 and 1 or 0}
        LUA;

    /** @return non-empty-list<string|int> */
    public static function command(Request $request, string $prefix): array
    {
        $argument = current($request->arguments);
        $isLock = $request->verb === Verb::Lock;
        $session = $argument[$isLock ? 1 : 2];
        $lock = $prefix . key($request->arguments);
        return [
            'EVAL',
            $isLock ? self::LOCK : self::UNLOCK,
            ...$session === null ? [1, $lock] : [2, $lock, $prefix . $session],
            $argument[0],
            RedisBackend::milliseconds($request->seconds),
            ...isset($argument[3]) ? [$argument[3]] : [],
        ];
    }

    public static function reply(Request $request, mixed $answer): Reply
    {
        // A proxy may also refuse two keys in one script.
        if ($answer instanceof ErrorReply && $answer->code === 'CROSSSLOT') {
            return new Reply();
        }
        if ($answer instanceof ErrorReply) {
            return new Reply([], [key($request->arguments) => $answer->refusal()]);
        }
        if (!is_array($answer)) {
            return $answer === 0 ? new Reply() : throw ServerFailure::nonsense();
        }
        $found = $answer[0] ?? 0;
        $bytes = RedisBackend::isValue($found) ? $found : null;
        $hit = $request->verb === Verb::Lock ? ['', $bytes, $bytes !== null] : $found === 1;
        return new Reply([key($request->arguments) => $hit]);
    }
}
