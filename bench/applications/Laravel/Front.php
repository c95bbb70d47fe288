<?php

declare(strict_types=1);

namespace CHash\Bench\Applications\Laravel;

use Illuminate\Contracts\Console\Kernel as ConsoleKernel;
use Illuminate\Contracts\Http\Kernel as HttpKernel;
use Illuminate\Foundation\Application;
use Illuminate\Http\Request;
use Illuminate\Session\Middleware\StartSession;
use Illuminate\Support\Facades\Route;

/** The entry points of the Laravel application. Its configuration is in a generated folder. */
final class Front
{
    /** @param array{folder: string} $settings */
    public static function serve(array $settings): void
    {
        $kernel = self::application($settings['folder'])->make(HttpKernel::class);
        $request = Request::capture();
        $response = $kernel->handle($request);
        // A flush would end the answer before the times are in it.
        $response->send(false);
        $kernel->terminate($request, $response);
    }

    public static function application(string $folder): Application
    {
        return Application::configure($folder)
            ->withRouting(static fn () => Route::get('/', PageController::class)->middleware(StartSession::class))
            ->withMiddleware()
            ->withExceptions()
            ->create();
    }

    /** Caches what a deployment caches. */
    public static function optimize(string $folder): void
    {
        $artisan = self::application($folder)->make(ConsoleKernel::class);
        foreach (['config:cache', 'event:cache', 'route:cache'] as $command) {
            $artisan->call($command);
        }
    }
}
