<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * How far a server's return has come. It is kept on that server, so that any host can go on with it.
 *
 * @internal
 */
final class Progress
{
    /** @var array<int, array{string, int}> by outage, the witness that was read and how many of its names are done */
    public array $journals = [];
    public int $deleted = 0;
    /** Where a clearing that takes several steps has come to; '0' once it is finished. */
    public ?string $cursor = null;

    /** @param int $outage the id of the server's oldest open outage; progress in an earlier one does not count */
    public function __construct(private readonly int $outage)
    {
    }

    public function load(mixed $text): self
    {
        $saved = is_string($text) ? @unserialize($text, ['allowed_classes' => false]) : null;
        if (is_array($saved) && count($saved) === 4 && $saved[0] === $this->outage) {
            [, $this->journals, $this->deleted, $this->cursor] = $saved;
        }
        return $this;
    }

    public function text(): string
    {
        return serialize([$this->outage, $this->journals, $this->deleted, $this->cursor]);
    }
}
