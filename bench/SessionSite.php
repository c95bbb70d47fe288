<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Examples\LocalServer;
use RuntimeException;

/**
 * A site in php-fpm with 600 sessions, which can say how many it has lost. A session lists every write that it took,
 * so a later write cannot hide the loss of an earlier one.
 */
final class SessionSite
{
    public const SESSIONS = 600;

    /** Longer than the lock that a failed page may leave behind. */
    private const RETRY_SECONDS = 8;
    private const SETTINGS = ['session.use_cookies=0', 'session.use_strict_mode=0', 'session.gc_probability=0'];

    /**
     * The page answers with the writes that it found, or with null if it failed. It also notes in a file what it saw
     * and did, since a page goes on after its client has given up. The locks and the waits are short, or a few locks
     * that failed pages left behind would hold up every worker and so end the traffic.
     */
    private const WORK = <<<'PHP'
        ['session' => $session, 'write' => $write] = $_GET;
        $note = fn (string $file, string $line) => file_put_contents(__DIR__ . "/$file", "$line\n", FILE_APPEND);
        // A warning is the only sign that a session was not written.
        $hasFailed = false;
        set_error_handler(function () use (&$hasFailed): bool {
            $hasFailed = true;
            return true;
        }, E_WARNING | E_USER_WARNING);

        session_set_save_handler(new CHash\Session\Handler($cache, lockSeconds: 5, waitSeconds: 0.5));
        session_id(md5($session));
        if (!session_start()) {
            exit('null');
        }
        $found = $_SESSION['writes'] ?? [];
        if (!$found && $write !== 'first') {
            $note('empty', $session);
        }
        if ($write !== '') {
            $_SESSION['writes'][] = $write;
        }
        session_write_close();
        if ($hasFailed) {
            exit('null');
        }
        if ($write !== '') {
            $note('confirmed', "$session $write");
        }
        echo json_encode($found);
        PHP;

    private readonly string $script;
    private readonly LocalServer $fpm;

    public function __construct(private readonly Deployment $deployment)
    {
        $this->script = $deployment->page(2, self::WORK);
        $this->fpm = $deployment->fpm(...self::SETTINGS);
        for ($session = 0; $session < self::SESSIONS; $session++) {
            if ($this->visit($session, 'first') === null) {
                throw new RuntimeException('A session could not be made: ' . implode("\n", $this->lines('errors')));
            }
        }
    }

    /** Pages that visit the sessions in turn. Two of three write; which two changes from round to round. */
    public function traffic(int $pagesASecond, int $seconds): Load
    {
        $query = static function (int $number): string {
            $round = intdiv($number, self::SESSIONS);
            $isReadOnly = ($number + $round) % 3 === 0;
            return self::query($number % self::SESSIONS, $isReadOnly ? '' : "page$number");
        };
        return new Load($this->fpm->address, $this->script, $query, $pagesASecond, $seconds * $pagesASecond);
    }

    /** Pages that visit the sessions in turn, and change none. */
    public function reads(int $pagesASecond, int $seconds): Load
    {
        $query = static fn (int $number): string => self::query($number % self::SESSIONS, '');
        return new Load($this->fpm->address, $this->script, $query, $pagesASecond, $seconds * $pagesASecond);
    }

    /**
     * Reads every session. Each that is lost counts under the first cause that fits it.
     *
     * @return array{empty: int, older: int, unreadable: int}
     */
    public function losses(): array
    {
        $confirmed = [];
        foreach ($this->lines('confirmed') as $line) {
            [$session, $write] = explode(' ', $line);
            $confirmed[(int) $session][] = $write;
        }
        $found = $this->readAll();
        $seenEmpty = array_flip(array_map(intval(...), $this->lines('empty')));

        $losses = ['empty' => 0, 'older' => 0, 'unreadable' => 0];
        for ($session = 0; $session < self::SESSIONS; $session++) {
            if (isset($seenEmpty[$session])) {
                $losses['empty']++;
            } elseif (!isset($found[$session])) {
                $losses['unreadable']++;
            } elseif (array_diff($confirmed[$session], $found[$session])) {
                $losses['older']++;
            }
        }
        return $losses;
    }

    public function stop(): void
    {
        $this->fpm->stop();
    }

    /** @return array<int, array<string>> the writes of each session that could be read */
    private function readAll(): array
    {
        $found = [];
        $unread = range(0, self::SESSIONS - 1);
        $watch = new Stopwatch();
        do {
            // A round that starts after the time is up meets no lock that was left behind.
            $isLastRound = $watch->seconds() >= self::RETRY_SECONDS;
            foreach ($unread as $session) {
                $found[$session] = $this->visit($session, '');
            }
            $unread = array_keys($found, null, true);
            usleep($unread ? 200_000 : 0);
        } while ($unread && !$isLastRound);
        return array_filter($found, is_array(...));
    }

    /** @return ?array<string> the writes that the page found; null if it failed */
    private function visit(int $session, string $write): ?array
    {
        $body = FastCgi::get($this->fpm->address, $this->script, self::query($session, $write));
        return json_decode($body, true);
    }

    /** @param string $write names the write; empty for a page that only reads */
    private static function query(int $session, string $write): string
    {
        return "session=$session&write=$write";
    }

    /** @return list<string> */
    private function lines(string $name): array
    {
        $file = "{$this->deployment->folder}/$name";
        return is_file($file) ? (file($file, FILE_IGNORE_NEW_LINES) ?: []) : [];
    }
}
