<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Takeover;

use CHash\Cache\Stage;
use Illuminate\Contracts\Container\Container;
use Illuminate\Session\CookieSessionHandler;
use Illuminate\Session\ExistenceAwareInterface;
use SessionHandlerInterface;

/**
 * Sessions on their way from another driver. Laravel writes a session in every request, and that moves it.
 *
 * @internal
 */
final class TakeoverSessions implements SessionHandlerInterface, ExistenceAwareInterface
{
    public function __construct(
        private readonly SessionHandlerInterface $new,
        private readonly SessionHandlerInterface $old,
        private readonly Stage $stage,
        private readonly Container $app,
    ) {
    }

    public function open(string $path, string $name): bool
    {
        return $this->old()->open($path, $name);
    }

    public function close(): bool
    {
        return $this->old()->close();
    }

    public function read(string $id): string|false
    {
        // The database's handler would remember an earlier row, and update it in place of an insert.
        $this->setExists(false);
        $data = $this->stage === Stage::Prepare ? '' : $this->new->read($id);
        return $data !== '' || $this->stage === Stage::Finish ? $data : $this->old()->read($id);
    }

    public function write(string $id, string $data): bool
    {
        if ($this->stage === Stage::Prepare) {
            $isWritten = $this->old()->write($id, $data);
            return $this->new->destroy($id) && $isWritten;
        }
        $isWritten = $this->new->write($id, $data);
        if ($this->stage === Stage::Finish) {
            $this->old()->destroy($id);
            return $isWritten;
        }
        return $this->old()->write($id, $data) && $isWritten;
    }

    public function destroy(string $id): bool
    {
        $this->old()->destroy($id);
        return $this->new->destroy($id);
    }

    public function gc(int $max_lifetime): int|false
    {
        return $this->old()->gc($max_lifetime);
    }

    public function setExists(mixed $value): self
    {
        if ($this->old instanceof ExistenceAwareInterface) {
            $this->old->setExists($value);
        }
        return $this;
    }

    /** Laravel gives the request to the cookie's handler only if that is the session's own. */
    private function old(): SessionHandlerInterface
    {
        if ($this->old instanceof CookieSessionHandler) {
            $this->old->setRequest($this->app->make('request'));
        }
        return $this->old;
    }
}
