<?php

/**
 * Flexihash's behaviour in plain PHP, under the library's names, for a process without the drop-in.
 * It keeps its state in the properties that the library serializes. scripts/check-flexihash runs the
 * same programs against the library itself.
 */

namespace Flexihash\Hasher {

    interface HasherInterface
    {
        public function hash($string);
    }

    class Crc32Hasher implements HasherInterface
    {
        public function hash($string)
        {
            return unpack('N', hash('crc32b', $string, true))[1];
        }
    }

    class Md5Hasher implements HasherInterface
    {
        public function hash($string)
        {
            return unpack('N', md5($string, true))[1];
        }
    }
}

namespace Flexihash {

    class Exception extends \Exception
    {
    }

    class Flexihash
    {
        private $replicas = 64;
        private $hasher;
        private $targetCount = 0;
        private $positionToTarget = [];
        private $targetToPositions = [];
        private $positionToTargetSorted = false;

        public function __construct(?Hasher\HasherInterface $hasher = null, $replicas = null)
        {
            [$this->hasher, $this->replicas] = [$hasher ?? new Hasher\Crc32Hasher(), $replicas ?: $this->replicas];
        }

        public function addTarget($target, $weight = 1)
        {
            $this->expectPresence($target, false, 'already exists');
            $points = round($this->replicas * $weight);
            $this->targetToPositions[$target] = [];
            for ($number = 0; $number < $points; $number++) {
                $hash = $this->hasher->hash("$target$number");
                [$this->positionToTarget[$hash], $this->targetToPositions[$target][]] = [$target, $hash];
            }
            [$this->targetCount, $this->positionToTargetSorted] = [$this->targetCount + 1, false];
            return $this;
        }

        public function addTargets($targets, $weight = 1)
        {
            foreach ($targets as $each) {
                $this->addTarget($each, $weight);
            }
            return $this;
        }

        public function removeTarget($target)
        {
            $this->expectPresence($target, true, 'does not exist');
            $cleared = [];
            foreach ($this->targetToPositions[$target] as $hash) {
                $cleared[$hash] = true;
            }
            $this->positionToTarget = array_diff_key($this->positionToTarget, $cleared);
            $this->targetToPositions = array_diff_key($this->targetToPositions, [$target => true]);
            $this->targetCount -= 1;
            return $this;
        }

        public function getAllTargets()
        {
            return array_keys($this->targetToPositions);
        }

        public function lookup($resource)
        {
            return ($this->lookupList($resource, 1) ?: throw new Exception('No targets exist'))[0];
        }

        public function lookupList($resource, $requestedCount)
        {
            $requestedCount ?: throw new Exception('Invalid count requested');
            if (!$this->positionToTarget || $this->targetCount == 1) {
                return array_unique([...array_values($this->positionToTarget)]);
            }
            $hash = $this->hasher->hash($resource);
            $this->positionToTargetSorted = $this->positionToTargetSorted || ksort($this->positionToTarget);

            $positions = array_keys($this->positionToTarget);
            $passed = 0;
            while ($passed < count($positions) && !($positions[$passed] > $hash)) {
                $passed++;
            }
            $list = [];
            $isDone = fn ($list) => in_array(count($list), [$requestedCount, $this->targetCount]);
            if ($passed > 0 && $isDone($list)) {
                return $list;
            }
            foreach ([...array_slice($positions, $passed), ...$positions] as $position) {
                $target = $this->positionToTarget[$position];
                if ($isDone($list = in_array($target, $list) ? $list : [...$list, $target])) {
                    break;
                }
            }
            return $list;
        }

        public function __toString()
        {
            return static::class . '{targets:[' . implode(',', $this->getAllTargets()) . ']}';
        }

        private function expectPresence($target, $expected, $complaint)
        {
            if (isset($this->targetToPositions[$target]) !== $expected) {
                throw new Exception("Target '$target' $complaint.");
            }
        }
    }
}
