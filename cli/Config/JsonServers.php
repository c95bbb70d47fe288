<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

use CHash\Cli\Server;
use CHash\ConsistentHash;
use CHash\Exception;
use CHash\Layout;
use TypeError;
use ValueError;

/** Reads the servers of one pool from decoded JSON: names, URLs, weights by name, or rows. */
final class JsonServers
{
    /** What other software calls a row's host, in the order of preference. */
    private const OTHER_HOST_FIELDS = ['ip', 'address', 'hostname'];

    /** @param mixed $port for the rows that have none */
    public function __construct(
        private readonly Context $context,
        private readonly int $line,
        private readonly mixed $port = null,
    ) {
    }

    /** @param array<mixed> $value */
    public static function isRow(array $value, bool $takesOtherFields): bool
    {
        return is_string(($takesOtherFields ? self::fields($value) : array_change_key_case($value))['host'] ?? null);
    }

    /** @return list<Server> */
    public function read(mixed $value): array
    {
        if (!is_array($value)) {
            throw new Refusal($this->line, 'it is not valid JSON');
        }
        /** @var list<Server|Url> $entries */
        $entries = [];
        $number = 0;
        $isList = array_is_list($value);
        foreach (self::isRow($value, true) ? [$value] : $value as $key => $entry) {
            $number++;
            try {
                array_push($entries, ...match (true) {
                    is_array($entry) => [$this->row(self::fields($entry))],
                    !$isList && is_numeric($entry) => [new Server((string) $key, (float) $entry, line: $this->line)],
                    $isList && is_string($entry) && preg_match('~://|[@?]~', $entry) => Url::allIn($entry, $this->line),
                    $isList && (is_string($entry) || is_int($entry)) => [$this->named((string) $entry)],
                    default => throw new ValueError('expected a name, a weight, or a row with a host'),
                });
            } catch (Exception | TypeError | ValueError $error) {
                $cause = preg_replace('/^Entry 0 of the servers/', 'it', $error->getMessage());
                throw new Refusal($this->line, "entry $number: $cause");
            }
        }
        // The weight of one URL can depend on the others.
        $urls = array_filter($entries, static fn (object $entry): bool => $entry instanceof Url);
        $ofUrls = (new Urls($this->context->urlClient(), $this->context, $this->line))->servers(array_values($urls));
        $ofUrls = array_combine(array_keys($urls), $ofUrls);
        return array_map(
            static fn (Server|Url $entry, int $at): Server => $entry instanceof Url ? $ofUrls[$at] : $entry,
            $entries,
            array_keys($entries),
        );
    }

    /**
     * A row's fields in small letters, with those of its `Endpoint`, where ElastiCache has the address.
     *
     * @param array<mixed> $row
     * @return array<mixed>
     */
    private static function fields(array $row): array
    {
        $row = array_change_key_case($row);
        $row += is_array($row['endpoint'] ?? null) ? array_change_key_case($row['endpoint']) : [];
        foreach (self::OTHER_HOST_FIELDS as $field) {
            $row += is_string($row[$field] ?? null) ? ['host' => $row[$field]] : [];
        }
        return $row;
    }

    private function named(string $name): Server
    {
        if (!preg_match('/^((?:[\w.-]++|\[[\da-f:.]++\]):\d++):(\d++(?:\.\d++)?)\z/i', $name, $parts)) {
            return new Server($name, line: $this->line);
        }
        if ($parts[2] === '0' || str_ends_with($parts[1], ':6379')) {
            $this->context->warn($this->line, Server::THIRD_FIELD_IS_WEIGHT);
        }
        return new Server($parts[1], (float) $parts[2], line: $this->line);
    }

    /** @param array<mixed> $row */
    private function row(array $row): Server
    {
        $row += $this->port === null ? [] : ['port' => $this->port];
        // @phpstan-ignore argument.type (the extension checks the row)
        [$server] = Server::allOf(new ConsistentHash([$row], Layout::rendezvous()));
        $zone = $row['zone'] ?? '';
        $zone = is_scalar($zone) && $zone !== '' ? (string) $zone : null;
        return new Server($server->name, $server->weight, $zone, line: $this->line);
    }
}
