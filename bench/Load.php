<?php

declare(strict_types=1);

namespace CHash\Bench;

use Closure;

/** Sends php-fpm pages at a steady rate, whether or not the earlier ones have answered. */
final class Load
{
    /** A page that has not answered by then has failed, as it would behind a load balancer. */
    public const GIVE_UP_SECONDS = 3;

    private readonly Stopwatch $watch;
    private int $sent = 0;
    /** @var array<int, resource> by the page's number */
    private array $open = [];
    /** @var array<int, array{seconds: float, answer: mixed}> */
    private array $pages = [];

    /**
     * @param string $script answers in JSON
     * @param Closure(int): string $query gives the query for a page's number
     */
    public function __construct(
        private readonly string $address,
        private readonly string $script,
        private readonly Closure $query,
        private readonly int $pagesASecond,
        private int $count,
    ) {
        $this->watch = new Stopwatch();
    }

    public function isOver(): bool
    {
        return $this->sent >= $this->count && !$this->open;
    }

    /** Sends the pages that are due, and waits up to a millisecond for answers. */
    public function step(): void
    {
        while ($this->sent < $this->count && $this->age($this->sent) >= 0) {
            $query = ($this->query)($this->sent);
            $this->open[$this->sent] = FastCgi::send($this->address, $this->script, $query);
            $this->sent++;
        }
        if (!$this->open) {
            usleep(500);
            return;
        }
        $ready = $this->open;
        $none = null;
        stream_select($ready, $none, $none, 0, 1000);
        foreach ($this->open as $number => $socket) {
            $seconds = $this->age($number);
            if ($seconds >= self::GIVE_UP_SECONDS) {
                $this->record($number, $seconds, null);
            } elseif (isset($ready[$number])) {
                $body = FastCgi::body((string) stream_get_contents($socket));
                $this->record($number, $seconds, json_decode($body));
            }
        }
    }

    /** Sends no further page. Those that are under way still count. */
    public function stopSending(): void
    {
        $this->count = $this->sent;
    }

    /**
     * Steps until the load is over.
     *
     * @return array<int, array{seconds: float, answer: mixed}> by the page's number; the answer is null if it failed
     */
    public function finish(): array
    {
        while (!$this->isOver()) {
            $this->step();
        }
        return $this->pages;
    }

    /** It counts from when the page was due, so that a late sender hides no wait. */
    private function age(int $number): float
    {
        return $this->watch->seconds() - $number / $this->pagesASecond;
    }

    private function record(int $number, float $seconds, mixed $answer): void
    {
        $this->pages[$number] = [
            'seconds' => $answer === null ? self::GIVE_UP_SECONDS : $seconds,
            'answer' => $answer,
        ];
        unset($this->open[$number]);
    }
}
