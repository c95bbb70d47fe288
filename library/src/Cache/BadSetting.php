<?php

declare(strict_types=1);

namespace CHash\Cache;

use InvalidArgumentException;

/**
 * Why Settings refuses a cache. Its message suits PHP's arguments, and other callers word the rule in their own way.
 *
 * @internal
 */
final class BadSetting extends InvalidArgumentException
{
    /** @param string $rule continues a sentence that starts with the setting's name */
    public function __construct(public readonly string $setting, public readonly string $rule, string $message)
    {
        parent::__construct($message);
    }
}
