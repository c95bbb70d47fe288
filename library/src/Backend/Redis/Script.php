<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Item;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;

/**
 * A request as one call of a Lua script, which applies the verb to each key and answers for each.
 *
 * @internal
 */
final class Script
{
    /**
     * ARGV has the verb, the lifetime in milliseconds or '', and then each key's arguments. A key's answer is 0 for a
     * miss, a string for a hit, or a list with an error.
     */
    public const SOURCE = <<<'LUA'
        local verb, lifetime = ARGV[1], ARGV[2]
        local width = (#ARGV - 2) / #KEYS
        local call = redis.pcall

        local function failed(reply) return type(reply) == 'table' and reply.err end
        local function reserved(bytes) return type(bytes) == 'string' and bytes:sub(1, 19) == '\0chash reservation ' end
        local function value(key)
            local bytes = call('GET', key)
            return not reserved(bytes) and bytes
        end
        local function set(key, bytes, milliseconds, ...)
            if milliseconds == '' then return call('SET', key, bytes, ...) end
            return call('SET', key, bytes, 'PX', milliseconds, ...)
        end
        -- Of a large value it takes the size and both ends, or a batch of them would block the server for seconds.
        local function digest(key)
            local size = call('STRLEN', key)
            if failed(size) then return not size.err:find('WRONGTYPE') and size end
            local bytes = size > 16384 and call('GETRANGE', key, 0, 8191) or call('GET', key)
            if not bytes or failed(bytes) then return bytes end
            return redis.sha1hex(size > 16384 and size .. bytes .. call('GETRANGE', key, -8192, -1) or bytes)
        end
        local time
        local function now()
            -- Before Redis 5, a script that has read the time may write only after this.
            if not time and redis.replicate_commands then redis.replicate_commands() end
            time = time or call('TIME')
            return failed(time) and 0 or time[1] * 1000 + time[2] / 1000
        end

        local verbs = {}
        function verbs.Export(key)
            local bytes = value(key)
            if not bytes or failed(bytes) then return bytes end
            return string.format('%.0f ', call('PTTL', key)) .. bytes
        end
        function verbs.Measure(key)
            local size = call('STRLEN', key)
            if failed(size) then return size end
            -- An absent key has the size 0, and a reservation 35.
            return (size ~= 0 and size ~= 35 or value(key)) and string.format('%d', size)
        end
        function verbs.Set(key, bytes) return set(key, bytes, lifetime) end
        function verbs.Add(key, bytes)
            return set(key, bytes, lifetime, 'NX')
                or call('STRLEN', key) == 35 and reserved(call('GET', key)) and set(key, bytes, lifetime)
        end
        function verbs.Lease(key, token)
            local stored = set(key, token, lifetime, 'NX')
            return failed(stored) and stored or stored and token
        end
        function verbs.Reserve(key, token)
            local stored = verbs.Lease(key, token)
            if stored then return stored end
            local bytes = call('GET', key)
            return reserved(bytes) and bytes
        end
        function verbs.Swap(key, expected, milliseconds, replacement)
            local bytes = call('GET', key)
            if failed(bytes) then return bytes end
            if milliseconds ~= 'delete' then return bytes == expected and set(key, replacement, milliseconds) end
            if bytes == expected then return call('DEL', key) end
            if reserved(bytes) and not reserved(expected) then call('DEL', key) end
        end
        function verbs.Delete(key) return call('UNLINK', key) end
        function verbs.Increment(key, by)
            local bytes = value(key)
            if not bytes or failed(bytes) then return bytes end
            local count = call('INCRBY', key, by)
            -- Lua's numbers have only 53 bits.
            return failed(count) and count or call('GET', key)
        end
        function verbs.Touch(key)
            if not verbs.Measure(key) then
                -- A repair would bring the former lifetime. A lease, whose token starts with L, will have its own.
                if call('GETRANGE', key, 19, 19) ~= 'L' then call('DEL', key) end
                return false
            end
            if lifetime ~= '' then return call('PEXPIRE', key, lifetime) end
            local changed = call('PERSIST', key)
            return failed(changed) and changed or call('EXISTS', key)
        end
        function verbs.Append(key, bytes, limit)
            if call('EXISTS', key) == 0 then return false end
            local size = call('STRLEN', key)
            if failed(size) then return size end
            return size + #bytes <= tonumber(limit) and call('APPEND', key, bytes)
        end
        function verbs.Version(key)
            local found = digest(key)
            if not found or failed(found) then return found end
            return string.format('%s %.0f', found, lifetime == '' and 2 ^ 53 or now() + tonumber(lifetime))
        end
        function verbs.DeleteVersion(key, version)
            local found = digest(key)
            if not found or failed(found) then return found end
            return found == version:sub(1, 40) and now() <= tonumber(version:sub(42)) and call('UNLINK', key)
        end

        local apply, answers = verbs[verb], {}
        for i, key in ipairs(KEYS) do
            local at = 3 + (i - 1) * width
            local reply = apply(key, ARGV[at], ARGV[at + 1], ARGV[at + 2])
            if failed(reply) then answers[i] = {reply.err}
            elseif not reply or reply == 0 then answers[i] = 0
            else answers[i] = type(reply) == 'string' and reply or '' end
        end
        return answers
        LUA;

    private static ?string $digest = null;

    /** @return non-empty-list<string|int> */
    public static function command(Request $request, string $prefix, Codec $codec): array
    {
        $command = ['EVALSHA', self::$digest ??= sha1(self::SOURCE), count($request->arguments)];
        foreach (array_keys($request->arguments) as $key) {
            $command[] = $prefix . $key;
        }
        array_push($command, $request->verb->name, RedisBackend::milliseconds($request->seconds));
        $token = match ($request->verb) {
            Verb::Reserve => RedisBackend::RESERVED . bin2hex(random_bytes(8)),
            Verb::Lease => RedisBackend::RESERVED . 'L' . substr(bin2hex(random_bytes(8)), 1),
            default => '',
        };
        foreach ($request->arguments as $argument) {
            match ($request->verb) {
                Verb::Set, Verb::Add => $command[] = $codec->encode($argument)->bytes,
                Verb::Reserve, Verb::Lease => $command[] = $token,
                Verb::Increment, Verb::DeleteVersion => $command[] = $argument,
                Verb::Append => array_push($command, ...$argument),
                Verb::Swap => array_push(
                    $command,
                    $argument[0]->bytes,
                    $argument[1] ? RedisBackend::milliseconds($argument[1]->seconds) : 'delete',
                    $argument[1]->bytes ?? '',
                ),
                default => null,
            };
        }
        return $command;
    }

    /** @param list<mixed> $answers */
    public static function reply(Request $request, array $answers): Reply
    {
        $reply = new Reply();
        foreach (array_combine(array_keys($request->arguments), $answers) as $key => $answer) {
            if (is_string($answer)) {
                $reply->hits[$key] = match ($request->verb) {
                    Verb::Export => self::item($answer),
                    Verb::Reserve, Verb::Lease => new Item($answer),
                    Verb::Version => $answer,
                    Verb::Measure, Verb::Increment => (int) $answer,
                    default => null,
                };
            } elseif (is_array($answer)) {
                $reply->refusals[$key] = (new ErrorReply((string) current($answer)))->refusal();
            } elseif ($answer !== 0) {
                throw ServerFailure::nonsense();
            }
        }
        return $reply;
    }

    private static function item(string $answer): Item
    {
        [$milliseconds, $bytes] = explode(' ', $answer, 2) + [1 => ''];
        return new Item($bytes, 0, $milliseconds === '-1' ? null : (int) $milliseconds / 1000);
    }
}
