<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

use CHash\Cli\Server;

/** Turns URLs, such as tcp://host:6379?weight=2, into servers as one client does. */
final class Urls
{
    private const PREDIS_WEIGHT = 100.0;

    public function __construct(
        private readonly UrlClient $client,
        private readonly Context $context,
        private readonly int $line,
    ) {
    }

    /**
     * @param list<Url> $urls all of one pool
     * @return list<Server>
     */
    public function servers(array $urls): array
    {
        $weights = array_map($this->weight(...), $urls);
        $isMixed = in_array(null, $weights, true) && array_filter($weights);
        if ($isMixed && $this->client === UrlClient::Unknown) {
            $this->warn('a URL without a weight is given 1, where Predis gives it 100; --layout says which is meant');
        }
        $missing = $isMixed && $this->client === UrlClient::Predis ? self::PREDIS_WEIGHT : 1.0;
        return array_map(
            fn (Url $url, ?float $weight) => new Server($this->name($url), $weight ?? $missing, line: $this->line),
            $urls,
            $weights,
        );
    }

    private function isSymfonys(Url $url): bool
    {
        return $this->client === UrlClient::SymfonyMemcached && $url->scheme === 'memcached:';
    }

    private function name(Url $url): string
    {
        $address = $url->address;
        if ($address[0] === '/') {
            return $this->isSymfonys($url)
                ? preg_replace('/:\d*\z/', '', $address) . ':0'
                : $address . ($url->path === null ? '' : "/$url->path");
        }
        return $this->client === UrlClient::Predis
            ? str_replace(['[', ']'], '', preg_match('/:\d+\z/', $address) ? $address : "$address:6379")
            : $address;
    }

    private function weight(Url $url): ?float
    {
        $ofHost = $url->hostValue === '' ? null : $url->hostValue;
        $inAnyCase = array_change_key_case($url->options)['weight'] ?? null;
        $given = match (true) {
            $this->isSymfonys($url) => $ofHost ?? $url->path,
            $this->client === UrlClient::WithoutWeights => null,
            $this->client === UrlClient::Predis, $this->client === UrlClient::SessionHandler
                => $ofHost ?? $url->options['weight'] ?? null,
            default => $ofHost ?? $inAnyCase,
        };
        if ($given === null && ($ofHost ?? $inAnyCase) !== null) {
            $this->warn(match (true) {
                $this->isSymfonys($url) => 'Symfony ignores ?weight=, and so it is ignored here; it reads host/2',
                $this->client === UrlClient::WithoutWeights => 'this client has no weights, so they are ignored',
                default => 'the client knows weight only in small letters, so this one is ignored',
            });
        }
        if ($url->scheme === 'memcached:' && $url->path !== null && !$this->isSymfonys($url)) {
            $this->warn('the number after the slash is ignored; with --layout memcached it is a weight');
        }
        // These two take 0 for no weight.
        if ($given === null || ($given === '0' && ($this->isSymfonys($url) || $this->client === UrlClient::Predis))) {
            return null;
        }
        return is_numeric($given) && $given > 0
            ? (float) $given
            : throw new Refusal($this->line, "the weight of entry $url->entry is not a number above 0");
    }

    private function warn(string $text): void
    {
        $this->context->warn($this->line, $text);
    }
}
