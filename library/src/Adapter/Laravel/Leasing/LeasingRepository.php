<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Leasing;

use Illuminate\Cache\Repository;

/**
 * Laravel's repository on a store with `leases`. It is not final, since applications mock it.
 *
 * @internal
 */
class LeasingRepository extends Repository
{
    use RemembersWithLeases;

    /** It takes the place of the one that Laravel has made, with the same name and events. */
    public static function inPlaceOf(Repository $made): self
    {
        $repository = new self($made->getStore());
        foreach (get_object_vars($made) as $name => $value) {
            $repository->$name = $value;
        }
        return $repository;
    }
}
