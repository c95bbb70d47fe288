<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Item;
use InvalidArgumentException;
use UnexpectedValueException;

use function is_int;
use function is_numeric;
use function str_starts_with;
use function unserialize;

/**
 * Values in the form of Laravel's own Redis driver: digits for an integer, so that Redis can count with it, and
 * serialize() for the rest. It also reads every Envelope, whatever it writes.
 *
 * @internal
 */
final class Codec
{
    /** An Envelope starts like this, and no number, serialized value or reservation does. */
    public const MARK = "\0chv";

    /**
     * @param bool $hasNumbersAsText stores any numeric value bare and reads it as a string, as Laravel's driver does
     * @param array<string>|bool $allowedClasses for unserialize()
     * @param ?Packer $packer writes in place of serialize()
     */
    public function __construct(
        private readonly bool $hasNumbersAsText = false,
        private readonly array|bool $allowedClasses = true,
        private readonly ?Packer $packer = null,
    ) {
    }

    /**
     * The codec that writes as a cache's `serializer` and `compression` ask.
     *
     * @param array<mixed> $options
     * @throws InvalidArgumentException
     */
    public function withOptions(#[\SensitiveParameter] array $options): self
    {
        $serializer = $options['serializer'] ?? '';
        $compression = $options['compression'] ?? '';
        if ($serializer === '' && $compression === '') {
            return $this;
        }
        $packer = new Packer($serializer, $compression);
        if ($packer->usesIgbinary && $this->allowedClasses !== true) {
            throw new InvalidArgumentException(
                "The option 'serializer' is igbinary, which cannot keep to cache.serializable_classes; use 'php'",
            );
        }
        return new self($this->hasNumbersAsText, $this->allowedClasses, $packer);
    }

    public function encode(mixed $value): Item
    {
        if ($value instanceof Item) {
            return $value;
        }
        $isBare = is_int($value) || ($this->hasNumbersAsText && is_numeric($value) && is_finite((float) $value));
        return new Item($isBare ? (string) $value : $this->packer?->pack($value) ?? serialize($value));
    }

    /** It throws UnreadableValue, or whatever a value's own code throws. */
    public function decode(string $bytes): mixed
    {
        if (is_numeric($bytes)) {
            // Text such as '007' was a string before Laravel stored it.
            $number = $bytes + 0;
            return !$this->hasNumbersAsText && (string) $number === $bytes ? $number : $bytes;
        }
        if (str_starts_with($bytes, self::MARK)) {
            $envelope = Envelope::parse($bytes);
            if ($envelope->isIgbinary) {
                return $this->decodeIgbinary($envelope);
            }
            $bytes = $envelope->serialized();
        }
        $value = $this->allowedClasses === true
            ? @unserialize($bytes)
            : @unserialize($bytes, ['allowed_classes' => $this->allowedClasses]);
        if ($value !== false || $bytes === 'b:0;') {
            return $value;
        }
        throw preg_match('/^[aCEOs]:\d+:/', $bytes) ? new UnexpectedValueException() : UnreadableValue::foreign();
    }

    private function decodeIgbinary(Envelope $envelope): mixed
    {
        if ($this->allowedClasses !== true) {
            throw new UnreadableValue('it is serialized with igbinary, which cannot keep to serializable_classes');
        }
        if (!extension_loaded('igbinary')) {
            throw new UnreadableValue('it is serialized with igbinary, which this host lacks');
        }
        $serialized = $envelope->serialized();
        $value = @igbinary_unserialize($serialized);
        // A failure gives null or false, and only arrays and objects are written in this form.
        return is_array($value) || is_object($value) ? $value : throw new UnexpectedValueException();
    }
}
