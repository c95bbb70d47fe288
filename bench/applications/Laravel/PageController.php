<?php

declare(strict_types=1);

namespace CHash\Bench\Applications\Laravel;

use CHash\Bench\Applications\PageWork;
use Illuminate\Http\JsonResponse;
use Illuminate\Http\Request;
use Illuminate\Support\Facades\Cache;

/** The page of the Laravel application. */
final class PageController
{
    public function __invoke(Request $request): JsonResponse
    {
        $session = $request->session();
        $visits = $session->get('visits', 0) + 1;
        $session->put('visits', $visits);
        $done = PageWork::run(
            static fn (string $key) => Cache::get($key),
            static fn (string $key, mixed $value) => Cache::put($key, $value, PageWork::SECONDS),
        );
        return new JsonResponse(['id' => $session->getId(), 'visits' => $visits] + $done);
    }
}
