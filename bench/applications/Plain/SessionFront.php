<?php

declare(strict_types=1);

namespace CHash\Bench\Applications\Plain;

use CHash\Session\Handler;

/** A page that only counts a visit in its session. */
final class SessionFront
{
    /** @param array<string, mixed> $settings without `chash`, the handler is that of php.ini */
    public static function serve(array $settings): void
    {
        if (isset($settings['chash'])) {
            session_set_save_handler(new Handler(CacheFactory::make($settings['chash'])));
        }
        session_start();
        $_SESSION['visits'] = ($_SESSION['visits'] ?? 0) + 1;
        session_write_close();
        echo json_encode(['id' => session_id(), 'visits' => $_SESSION['visits']]);
    }
}
