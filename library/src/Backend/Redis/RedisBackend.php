<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Address;
use CHash\Backend\Backend;
use CHash\Backend\MovesKeys;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Usage;
use CHash\Backend\Verb;
use Throwable;

use function count;
use function is_array;
use function is_string;
use function str_starts_with;

/**
 * A Redis server. Reads and single writes are plain commands, and the rest is a call of the Script.
 *
 * @internal
 */
final class RedisBackend implements Backend, MovesKeys
{
    /** No serialized value or session starts like this. */
    public const RESERVED = "\0chash reservation ";

    /** Redis serves nobody else during a command, so a larger batch is split. */
    private const KEYS_IN_A_COMMAND = 500;
    private const KEYS_IN_A_LISTING = 2500;
    private const KEYS_IN_A_PAGE = 1000;
    private const PAGES_IN_A_SAMPLE = 10;
    private const KEYS_IN_A_MOVE = 100;
    private const SIZES = "local sizes = {}
        for i, key in ipairs(KEYS) do sizes[i] = redis.call('MEMORY', 'USAGE', key) or 0 end
        return sizes";
    private const STRINGS = "local strings = {}
        for _, key in ipairs(KEYS) do
            if redis.call('TYPE', key).ok == 'string' then strings[#strings + 1] = key end
        end
        return strings";

    /** @var list<Request> */
    private array $parts = [];

    public function __construct(
        private readonly Client $client,
        private readonly Options $options,
        private readonly Codec $codec,
    ) {
    }

    public function get(string $key): Reply
    {
        $bytes = $this->client->get($this->options->prefix . $key);
        if (!is_string($bytes) || str_starts_with($bytes, self::RESERVED)) {
            return $bytes instanceof ErrorReply ? new Reply([], [$key => $bytes->refusal()]) : new Reply();
        }
        try {
            return new Reply([$key => $this->codec->decode($bytes)]);
        } catch (Throwable $thrown) {
            return new Reply([], [$key => self::causeOf($thrown)]);
        }
    }

    public function prepare(Request $request): void
    {
        $this->client->prepare();
    }

    public function send(Request $request): void
    {
        if ($request->verb === Verb::Scan) {
            return;
        }
        $this->parts = count($request->arguments) <= self::KEYS_IN_A_COMMAND ? [$request] : array_map(
            static fn (array $arguments): Request => new Request($request->verb, $arguments, $request->seconds),
            array_chunk($request->arguments, self::KEYS_IN_A_COMMAND, true),
        );
        $this->client->send($this->command($this->parts[0]));
    }

    public function receive(Request $request): Reply
    {
        if ($request->verb === Verb::Scan) {
            return $this->scanStrings((string) array_key_first($request->arguments), current($request->arguments));
        }
        [$parts, $this->parts] = [$this->parts, []];
        $reply = $this->finish($parts[0]);
        foreach (array_slice($parts, 1) as $part) {
            $this->client->send($this->command($part));
            $more = $this->finish($part);
            $reply->hits += $more->hits;
            $reply->refusals += $more->refusals;
        }
        // After a failover the server's name may stand for another server, which only a new connection reaches.
        if ($reply->refusals && in_array(ErrorReply::READ_ONLY, $reply->refusals, true)) {
            $this->client->close();
        }
        return $reply;
    }

    public function decode(Request $request, Reply $reply): Reply
    {
        if ($request->verb !== Verb::Get || !$reply->hits) {
            return $reply;
        }
        $decoded = $this->values($reply->hits);
        $decoded->refusals += $reply->refusals;
        return $decoded;
    }

    public function keys(): iterable
    {
        $cursor = '0';
        do {
            [$cursor, $names] = $this->scan('', $cursor, self::KEYS_IN_A_LISTING);
            yield array_fill_keys($this->withoutPrefix($names), null);
        } while ($cursor !== '0');
    }

    public function sample(int $count): array
    {
        $names = [];
        $cursor = '0';
        for ($page = 0; $page < self::PAGES_IN_A_SAMPLE && count($names) < $count; $page++) {
            $answer = $this->call($this->scanCommand('', $cursor, self::KEYS_IN_A_PAGE));
            if ($answer instanceof ErrorReply && $answer->isAboutAForbiddenCommand()) {
                return [];
            }
            [$cursor, $found] = self::page($answer);
            $names = array_unique([...$names, ...$found]);
            if ($cursor === '0') {
                break;
            }
        }
        return array_values($this->withoutPrefix(array_slice($names, 0, $count)));
    }

    public function usage(): Usage
    {
        $answer = $this->call(['INFO']);
        $text = $answer instanceof ErrorReply ? throw $answer->failure() : (string) $answer;
        return (new Info($text))->usage($this->options->database);
    }

    public function move(array $keys, string $target, bool $isDryRun): array
    {
        $options = $this->options;
        $mover = new Mover(
            $this->call(...),
            new Address($target, 6379),
            $options->database,
            $options->credentials,
            $options->tls !== null,
        );
        $sizes = [];
        foreach (array_chunk($keys, self::KEYS_IN_A_MOVE) as $part) {
            $names = array_map(static fn (string $key): string => $options->prefix . $key, $part);
            $answer = $this->call(['EVAL', self::SIZES, count($names), ...$names]);
            array_push($sizes, ...array_filter($answer instanceof ErrorReply ? throw $answer->failure() : $answer));
            $isDryRun || $mover->move($names);
        }
        return [count($sizes) - $mover->conflicts, (int) array_sum($sizes), $mover->conflicts];
    }

    public function close(): void
    {
        $this->client->close();
    }

    /** Empty for no limit, which is also what a lifetime too long for Redis comes to. */
    public static function milliseconds(int|float|null $seconds): string
    {
        return $seconds === null || $seconds > 1e15 ? '' : (string) max(1, (int) round($seconds * 1000));
    }

    /** @phpstan-assert-if-true string $answer */
    public static function isValue(mixed $answer): bool
    {
        return is_string($answer) && !str_starts_with($answer, self::RESERVED);
    }

    /** @return non-empty-list<string|int> */
    private function command(Request $request): array
    {
        if ($request->verb === Verb::Lock || $request->verb === Verb::Unlock) {
            return SessionScripts::command($request, $this->options->prefix);
        }
        $names = [];
        foreach (array_keys($request->arguments) as $key) {
            $names[] = $this->options->prefix . $key;
        }
        if ($request->verb === Verb::Get || $request->verb === Verb::GetBytes) {
            return [count($names) === 1 ? 'GET' : 'MGET', ...$names];
        }
        if (!self::isOneWrite($request)) {
            return Script::command($request, $this->options->prefix, $this->codec);
        }
        if ($request->verb === Verb::Delete) {
            return ['UNLINK', $names[0]];
        }
        $lifetime = self::milliseconds($request->seconds);
        return [
            'SET',
            $names[0],
            $this->codec->encode(current($request->arguments))->bytes,
            ...$lifetime === '' ? [] : ['PX', $lifetime],
        ];
    }

    private function finish(Request $request): Reply
    {
        $answer = $this->client->receive();
        if ($request->verb === Verb::Lock || $request->verb === Verb::Unlock) {
            return SessionScripts::reply($request, $answer);
        }
        if ($answer instanceof ErrorReply && $answer->code === 'NOSCRIPT') {
            $answer = $this->call(['EVAL', Script::SOURCE, ...array_slice($this->command($request), 2)]);
        }
        $keys = array_keys($request->arguments);
        if ($answer instanceof ErrorReply) {
            return new Reply([], array_fill_keys($keys, $answer->refusal()));
        }
        if (self::isOneWrite($request)) {
            return new Reply($answer ? [$keys[0] => null] : []);
        }
        $answers = is_array($answer) ? array_values($answer) : [$answer];
        return match (true) {
            count($answers) !== count($keys) => throw ServerFailure::nonsense(),
            $request->verb === Verb::Get, $request->verb === Verb::GetBytes
                => new Reply(array_filter(array_combine($keys, $answers), self::isValue(...))),
            default => Script::reply($request, $answers),
        };
    }

    /** @param array<mixed> $answers by key */
    private function values(array $answers): Reply
    {
        $reply = new Reply();
        foreach ($answers as $key => $bytes) {
            try {
                if (self::isValue($bytes)) {
                    $reply->hits[$key] = $this->codec->decode($bytes);
                }
            } catch (Throwable $thrown) {
                $reply->refusals[$key] = self::causeOf($thrown);
            }
        }
        return $reply;
    }

    private static function causeOf(Throwable $thrown): string
    {
        return $thrown instanceof UnreadableValue
            ? $thrown->getMessage()
            : 'it cannot be unserialized (' . $thrown::class . ')';
    }

    /** SCAN can select a type only since Redis 6, so a script does. */
    private function scanStrings(string $prefix, string $cursor): Reply
    {
        [$cursor, $names] = $this->scan($prefix, $cursor);
        $strings = $names ? $this->call(['EVAL', self::STRINGS, count($names), ...$names]) : [];
        return match (true) {
            $strings instanceof ErrorReply => new Reply([], [$prefix => $strings->refusal()]),
            is_array($strings) => new Reply([$prefix => [$cursor, $this->withoutPrefix($strings)]]),
            default => throw ServerFailure::nonsense(),
        };
    }

    /**
     * @param array<string> $names
     * @return array<string>
     */
    private function withoutPrefix(array $names): array
    {
        return $this->options->prefix === '' ? $names : substr_replace($names, '', 0, strlen($this->options->prefix));
    }

    /** @return array{string, list<string>} the next cursor, and whole names; a page can be empty before the end */
    private function scan(string $prefix, string $cursor, int $count = self::KEYS_IN_A_PAGE): array
    {
        return self::page($this->call($this->scanCommand($prefix, $cursor, $count)));
    }

    /** @return non-empty-list<string|int> */
    private function scanCommand(string $prefix, string $cursor, int $count): array
    {
        $pattern = addcslashes($this->options->prefix . $prefix, '*?[]\\') . '*';
        return ['SCAN', $cursor, 'MATCH', $pattern, 'COUNT', $count];
    }

    /** @return array{string, list<string>} */
    private static function page(mixed $answer): array
    {
        return match (true) {
            $answer instanceof ErrorReply => throw new ServerFailure("its keys cannot be listed: {$answer->refusal()}"),
            is_array($answer) && is_array($answer[1] ?? null) => [(string) $answer[0], array_values($answer[1])],
            default => throw ServerFailure::nonsense(),
        };
    }

    /** @param non-empty-list<string|int> $command */
    private function call(array $command): mixed
    {
        $this->client->send($command);
        return $this->client->receive();
    }

    private static function isOneWrite(Request $request): bool
    {
        return count($request->arguments) === 1 && ($request->verb === Verb::Set || $request->verb === Verb::Delete);
    }
}
