<?php

declare(strict_types=1);

namespace CHash\Bench\Applications\Symfony;

use Symfony\Bundle\FrameworkBundle\FrameworkBundle;
use Symfony\Component\Config\Loader\LoaderInterface;
use Symfony\Component\DependencyInjection\ContainerBuilder;
use Symfony\Component\HttpKernel\Kernel as BaseKernel;

/** The kernel of the Symfony application, in `prod`. */
final class Kernel extends BaseKernel
{
    /**
     * @param string $folder takes the compiled container
     * @param string $configuration the name of a file in config/
     * @param array<string, mixed> $parameters
     */
    public function __construct(
        private readonly string $folder,
        private readonly string $configuration,
        private readonly array $parameters,
    ) {
        parent::__construct('prod', false);
    }

    public function registerBundles(): iterable
    {
        return [new FrameworkBundle()];
    }

    public function registerContainerConfiguration(LoaderInterface $loader): void
    {
        $loader->load(__DIR__ . '/config/framework.yaml');
        $loader->load(__DIR__ . "/config/$this->configuration.yaml");
    }

    public function getProjectDir(): string
    {
        return $this->folder;
    }

    protected function build(ContainerBuilder $container): void
    {
        $container->getParameterBag()->add($this->parameters + ['routes' => __DIR__ . '/config/routes.yaml']);
    }
}
