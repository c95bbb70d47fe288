<?php

/** The program of a SymfonyHost. Its arguments are Composer's autoloader and the project's folder. */

use Symfony\Bundle\FrameworkBundle\Console\Application as Console;
use Symfony\Bundle\FrameworkBundle\Kernel\MicroKernelTrait;
use Symfony\Component\Console\Input\StringInput;
use Symfony\Component\Console\Output\BufferedOutput;
use Symfony\Component\DependencyInjection\Compiler\CompilerPassInterface;
use Symfony\Component\DependencyInjection\ContainerBuilder;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\HttpKernel\Kernel;
use Symfony\Component\Routing\Loader\Configurator\RoutingConfigurator;

require $argv[1];
require __DIR__ . '/../../examples/autoload.php';
require __DIR__ . '/failover_children.inc';

final class Application extends Kernel implements CompilerPassInterface
{
    use MicroKernelTrait;

    private array $locks = [];

    public function registerBundles(): iterable
    {
        yield new Symfony\Bundle\FrameworkBundle\FrameworkBundle();
    }

    public function getProjectDir(): string
    {
        return $GLOBALS['argv'][2];
    }

    public function process(ContainerBuilder $container): void
    {
        $container->getAlias('lock.factory')->setPublic(true);
    }

    /** Returns the session's user, or "failed", and the id that the browser has afterwards. */
    public function visit($action, $id = null)
    {
        $request = Request::create("/$action", cookies: $id === null ? [] : ['PHPSESSID' => $id]);
        try {
            $response = @$this->handle($request, catch: false);
        } catch (RuntimeException) {
            return ['failed', $id];
        }
        foreach ($response->headers->getCookies() as $cookie) {
            $id = $cookie->getValue();
        }
        return [$response->getContent(), $id];
    }

    public function page(Request $request, string $action): Response
    {
        $session = $request->getSession();
        $session->start();
        if ($action === 'login') {
            $session->migrate(true);
            $session->set('user', 'ann');
        } elseif ($action === 'logout') {
            $session->invalidate();
        }
        if ($request->query->has('saves')) {
            $session->save();
        }
        return new Response($session->get('user', 'nobody'));
    }

    /** The cached value, which is the given one after a miss. */
    public function cached($pool, $key, $value)
    {
        return $this->service($pool)->get($key, fn () => $value);
    }

    public function pool($pool, $method, ...$arguments)
    {
        return $this->service($pool)->$method(...$arguments);
    }

    public function lock($name, $method)
    {
        return ($this->locks[$name] ??= $this->service('lock.factory')->createLock($name))->$method();
    }

    /** Returns the exit status and the output. */
    public function console($line)
    {
        $console = new Console($this);
        $console->setAutoExit(false);
        $output = new BufferedOutput();
        return [$console->run(new StringInput($line), $output), $output->fetch()];
    }

    protected function build(ContainerBuilder $container): void
    {
        // The namespaces of pools come from the project's folder, which each host has its own of here.
        $container->prependExtensionConfig('framework', ['secret' => 'x', 'cache' => ['prefix_seed' => 'shop']]);
        $container->register('logger', Psr\Log\NullLogger::class);
    }

    private function configureRoutes(RoutingConfigurator $routes): void
    {
        $routes->add('page', '/{action}')->controller('kernel::page');
    }

    private function service($id)
    {
        $this->boot();
        return $this->getContainer()->get($id);
    }
}

$application = new Application('prod', false);
while (true) {
    answerCall($application);
}
