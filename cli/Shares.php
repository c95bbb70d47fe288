<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\ConsistentHash;
use CHash\Exception;
use Generator;

/** Each server's share of the keys, beside the share that its weight is due. */
final class Shares
{
    /** @var list<array{server: string, weight: float, share: float, fairShare: float, load: ?float}> */
    public readonly array $servers;

    /** The highest load: with equal weights, the fullest server against the mean. */
    public readonly float $peakToMean;

    /**
     * @param array<int|string, float> $shares
     * @param ?int $keys how many were counted; null for exact shares
     */
    private function __construct(
        ConsistentHash $ring,
        array $shares,
        public readonly ?int $keys,
        private readonly bool $madeUp,
    ) {
        $total = array_sum(array_map($ring->getWeight(...), $ring->getServers()));
        $servers = [];
        foreach ($ring->getServers() as $server) {
            $fair = $ring->getWeight($server) / $total;
            $servers[] = [
                'server' => $server,
                'weight' => $ring->getWeight($server),
                'share' => $shares[$server],
                'fairShare' => $fair,
                'load' => $fair > 0 ? $shares[$server] / $fair : null,
            ];
        }
        $this->servers = $servers;
        $this->peakToMean = (float) max(0.0, ...array_column($servers, 'load'));
    }

    public static function measure(ConsistentHash $ring): self
    {
        try {
            return new self($ring, $ring->distribution(), null, false);
        } catch (Exception) {
            return new self($ring, $ring->distribution(Sample::keys()), Sample::SIZE, true);
        }
    }

    public static function count(ConsistentHash $ring, LineReader $keys): self
    {
        $count = 0;
        $counting = static function () use ($keys, &$count): Generator {
            foreach ($keys->batches() as $batch) {
                $count += count($batch);
                yield from $batch;
            }
            $count > 0 || throw $keys->emptiness();
        };
        $shares = $ring->distribution($counting());
        return new self($ring, $shares, $count, false);
    }

    public function summary(): string
    {
        return sprintf('Peak to mean: %.3F (%s)', $this->peakToMean, Sample::basis($this->keys, $this->madeUp));
    }

    /** The share that a full bar stands for. */
    public function scale(): float
    {
        return max(0.0, ...array_column($this->servers, 'share'), ...array_column($this->servers, 'fairShare'));
    }
}
