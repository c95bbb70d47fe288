<?php

declare(strict_types=1);

namespace CHash\Bench\Applications\Symfony;

use Symfony\Component\HttpFoundation\Request;

/** The entry point of the Symfony application. Its first request compiles the container. */
final class Front
{
    /** @param array{folder: string, configuration: string, parameters: array<string, mixed>} $settings */
    public static function serve(array $settings): void
    {
        $kernel = new Kernel($settings['folder'], $settings['configuration'], $settings['parameters']);
        $request = Request::createFromGlobals();
        $response = $kernel->handle($request);
        // A flush would end the answer before the times are in it.
        $response->send(false);
        $kernel->terminate($request, $response);
    }
}
