<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Item;
use UnexpectedValueException;

/**
 * Values in the form of Laravel's own Redis driver: digits for an integer, so that Redis can count with it, and
 * serialize() for the rest.
 *
 * @internal
 */
final class Codec
{
    /**
     * @param bool $hasNumbersAsText stores any numeric value bare and reads it as a string, as Laravel's driver does
     * @param array<string>|bool $allowedClasses for unserialize()
     */
    public function __construct(
        private readonly bool $hasNumbersAsText = false,
        private readonly array|bool $allowedClasses = true,
    ) {
    }

    public function encode(mixed $value): Item
    {
        if ($value instanceof Item) {
            return $value;
        }
        $isBare = is_int($value) || ($this->hasNumbersAsText && is_numeric($value) && is_finite((float) $value));
        return new Item($isBare ? (string) $value : serialize($value));
    }

    /** It throws whatever a value's own code throws. */
    public function decode(string $bytes): mixed
    {
        if (is_numeric($bytes)) {
            // Text such as '007' was a string before Laravel stored it.
            $number = $bytes + 0;
            return !$this->hasNumbersAsText && (string) $number === $bytes ? $number : $bytes;
        }
        $value = $this->allowedClasses === true
            ? @unserialize($bytes)
            : @unserialize($bytes, ['allowed_classes' => $this->allowedClasses]);
        return $value !== false || $bytes === 'b:0;' ? $value : throw new UnexpectedValueException();
    }
}
