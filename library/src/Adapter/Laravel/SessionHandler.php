<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Cache\Operations;
use CHash\Cache\UnavailableException;
use SessionHandlerInterface;

/**
 * The session driver `chash`. Laravel ignores what a handler returns, and saves an empty session over one that was not
 * read. So whatever fails here throws.
 *
 * @internal
 */
final class SessionHandler implements SessionHandlerInterface
{
    /** The session that was read from its own servers, and so must not move to a stand-in. */
    private ?string $idAtHome = null;

    /** @param Operations $operations that throw */
    public function __construct(
        private readonly Operations $operations,
        private readonly string $prefix,
        private readonly int $seconds,
    ) {
    }

    public function open(string $path, string $name): bool
    {
        return true;
    }

    public function close(): bool
    {
        return true;
    }

    public function read(string $id): string
    {
        $this->idAtHome = $id;
        $reading = $this->operations->findBytes($this->prefix . $id);
        if ($reading->isAbsent || $reading->isOnStandIn) {
            $this->idAtHome = null;
        }
        return is_string($reading->value) ? $reading->value : '';
    }

    public function write(string $id, string $data): bool
    {
        if ($this->seconds <= 0) {
            return $this->destroy($id);
        }
        return $this->operations->setState($this->prefix . $id, $data, $this->seconds, $id !== $this->idAtHome)
            ?: throw new UnavailableException('chash: the servers refuse the session; the log has the cause');
    }

    public function destroy(string $id): bool
    {
        return $this->operations->delete([$this->prefix . $id]);
    }

    /** The servers end a session by themselves. */
    public function gc(int $max_lifetime): int
    {
        return 0;
    }
}
