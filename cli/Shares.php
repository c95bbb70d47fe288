<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\ConsistentHash;
use CHash\Exception;
use Generator;

/** Each server's share of the keys, beside the share that its weight is due. */
final class Shares
{
    /** @var list<array{server: string, weight: float, share: float, fairShare: float, load: ?float, down?: true}> */
    public readonly array $servers;
    /** @var list<array{zone: ?string, servers: int, share: float, fairShare: float}> empty if no server has a zone */
    public readonly array $zones;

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
        $due = static fn (Server $server): float => $server->down ? 0.0 : $server->weight;
        $all = Server::allOf($ring);
        $total = array_sum(array_map($due, $all));
        $servers = $zones = [];
        foreach ($all as $server) {
            [$share, $fair] = [$shares[$server->name], $due($server) / $total];
            $servers[] = [
                'server' => $server->name,
                'weight' => $server->weight,
                'share' => $share,
                'fairShare' => $fair,
                'load' => $fair > 0 ? $share / $fair : null,
            ] + ($server->down ? ['down' => true] : []);
            $zone = $zones[$server->zone ?? ''] ?? ['servers' => 0, 'share' => 0.0, 'fairShare' => 0.0];
            $zones[$server->zone ?? ''] = [
                'zone' => $server->zone,
                'servers' => $zone['servers'] + 1,
                'share' => $zone['share'] + $share,
                'fairShare' => $zone['fairShare'] + $fair,
            ];
        }
        $this->servers = $servers;
        $this->zones = array_keys($zones) === [''] ? [] : array_values($zones);
        $this->peakToMean = (float) max(0.0, ...array_column($servers, 'load'));
    }

    public static function measure(ConsistentHash $ring): self
    {
        try {
            return new self($ring, $ring->distribution(), null, false);
        } catch (Exception) {
            return new self($ring, $ring->distribution(Sample::keys([$ring])), Sample::SIZE, true);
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
            $count > 0 || throw $keys->noKeys();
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
