<?php

declare(strict_types=1);

namespace CHash\Bench\Applications\Symfony;

use CHash\Bench\Applications\PageWork;
use Psr\Cache\CacheItemPoolInterface;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Contracts\Cache\CacheInterface;

/** The page of the Symfony application. */
final class PageController
{
    public function __construct(private readonly CacheInterface&CacheItemPoolInterface $cache)
    {
    }

    public function __invoke(Request $request): JsonResponse
    {
        $session = $request->getSession();
        $visits = $session->get('visits', 0) + 1;
        $session->set('visits', $visits);
        $done = PageWork::run($this->read(...), $this->write(...));
        return new JsonResponse(['id' => $session->getId(), 'visits' => $visits] + $done);
    }

    private function read(string $key): mixed
    {
        return $this->cache->get($key, static fn () => null);
    }

    /** PSR-6 gives an item only by reading it, so a write costs a read too. */
    private function write(string $key, mixed $value): bool
    {
        $item = $this->cache->getItem($key);
        $item->set($value);
        $item->expiresAfter(PageWork::SECONDS);
        return $this->cache->save($item);
    }
}
