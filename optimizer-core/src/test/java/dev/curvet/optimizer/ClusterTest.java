package dev.curvet.optimizer;

import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static dev.curvet.optimizer.Spy.VALLEY;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.model.Models;
import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Two Hazelcast members in JVMs of their own. They and their client use loopback only, and find each other by list. */
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClusterTest {
    private static final String LOOPBACK = "127.0.0.1";

    @Test
    void aMemberIsKilledMidRunAndTheResultIsThatOfALocalRun() throws Exception {
        String name = UUID.randomUUID().toString();
        List<String> addresses = twoFreeAddresses();
        String list = String.join(",", addresses);
        try (ChildJvm survivor = new ChildJvm(ChildJvm.command(Member.class, name, list, 0, -1));
                ChildJvm victim = new ChildJvm(ChildJvm.command(Member.class, name, list, 1, 20))) {
            survivor.await("joined");
            victim.await("joined");
            aRoundIsSpreadEvenly(clientConfig(name, addresses));
            aFitIsThatOfALocalRun(clientConfig(name, addresses));
            wholeFitsTravel(clientConfig(name, addresses));
            aRunNeedsNoRounds(clientConfig(name, addresses));
            FutureTask<List<String>> killing = new FutureTask<>(() -> {
                victim.await("stuck");
                return victim.kill();
            });
            new Thread(killing).start();

            Result result = minimizeOn(clientConfig(name, addresses), Member::evaluate, VALLEY);

            assertThat(killing.get()).contains("stuck");
            assertThat(result.failedEvaluations()).isZero();
            Spy.assertSameRun(result, Minimizer.builder().batchSize(8).build().minimize(ROSENBROCK, VALLEY));
        }
    }

    private static void aRoundIsSpreadEvenly(ClientConfig config) {
        HazelcastInstance client = HazelcastClient.newHazelcastClient(config);
        try {
            Objective whereItRuns = x -> (double) ProcessHandle.current().pid();
            Result round = Minimizer.builder()
                    .batchSize(16)
                    .maxEvaluations(16)
                    .executor(new InTurn(client))
                    .build()
                    .minimize(whereItRuns, new double[20]);

            assertThat(round.history().stream()
                            .collect(groupingBy(Sample::value, counting()))
                            .values())
                    .containsExactly(8L, 8L);
        } finally {
            client.shutdown();
        }
    }

    private static void aFitIsThatOfALocalRun(ClientConfig config) {
        double[] data = {2.1, 1.2, 0.75, 0.43, 0.28};
        VectorObjective residuals = p -> IntStream.range(0, data.length)
                .mapToDouble(t -> p[0] * StrictMath.exp(-p[1] * t) - data[t])
                .toArray();
        double[] start = {1, 1};
        HazelcastInstance client = HazelcastClient.newHazelcastClient(config);
        try {
            Result remote = Minimizer.builder()
                    .batchSize(8)
                    .executor(client.getExecutorService("curvet"))
                    .build()
                    .fit(residuals, start);
            Result local = Minimizer.builder().batchSize(8).build().fit(residuals, start);

            assertThat(remote.status()).isEqualTo(Status.CONVERGED);
            Spy.assertSameRun(remote, local);
            assertThat(remote.standardErrors().orElseThrow())
                    .isEqualTo(local.standardErrors().orElseThrow());
        } finally {
            client.shutdown();
        }
    }

    private static void aRunNeedsNoRounds(ClientConfig config) {
        HazelcastInstance client = HazelcastClient.newHazelcastClient(config);
        try {
            Result result = Minimizer.builder()
                    .batchSize(8)
                    .asynchronous(true)
                    .executor(client.getExecutorService("curvet"))
                    .build()
                    .minimize(ROSENBROCK, VALLEY);

            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.value()).isLessThan(1e-10);
        } finally {
            client.shutdown();
        }
    }

    private static void wholeFitsTravel(ClientConfig config) throws Exception {
        Minimizer minimizer =
                Minimizer.builder().curvature(true).model(Models.reuse()).build();
        Problem problem = Problem.startingAt(new double[] {1, 1}).withNames("size", "rate");
        List<VectorObjective> curves = Stream.of(2.1, 2.3, 2.5, 2.7)
                .<VectorObjective>map(first -> p -> new double[] {
                    p[0] - first, p[0] * StrictMath.exp(-p[1]) - 1.2, p[0] * StrictMath.exp(-2 * p[1]) - 0.75
                })
                .toList();
        HazelcastInstance client = HazelcastClient.newHazelcastClient(config);
        try {
            List<Future<Result>> fits = fitAll(new InTurn(client), minimizer, curves, problem);

            for (int k = 0; k < curves.size(); k++) {
                Result local = minimizer.fit(curves.get(k), problem);
                assertThat(local.status()).isEqualTo(Status.CONVERGED);
                assertThat(fits.get(k).get().toJson()).isEqualTo(local.toJson());
                assertThat(fits.get(k).get()).hasToString(local.toString());
            }
        } finally {
            client.shutdown();
        }
    }

    private static List<Future<Result>> fitAll(
            ExecutorService cluster, Minimizer minimizer, List<VectorObjective> curves, Problem problem) {
        return curves.stream()
                .map(curve -> cluster.submit((Callable<Result> & Serializable) () -> minimizer.fit(curve, problem)))
                .toList();
    }

    /** Sends each task to the next member. It has no threads of its own, and needs no shutting down. */
    static final class InTurn extends ThreadPoolExecutor {
        private final HazelcastInstance client;
        private final AtomicInteger turn = new AtomicInteger();

        InTurn(HazelcastInstance client) {
            super(0, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>());
            this.client = client;
        }

        @Override
        public <T> Future<T> submit(Callable<T> task) {
            var members = List.copyOf(client.getCluster().getMembers());
            var next = members.get(Math.floorMod(turn.getAndIncrement(), members.size()));
            return client.getExecutorService("curvet").submitToMember(task, next);
        }
    }

    private static Result minimizeOn(ClientConfig config, Objective objective, Problem problem) {
        HazelcastInstance client = HazelcastClient.newHazelcastClient(config);
        try {
            Minimizer minimizer = Minimizer.builder()
                    .batchSize(8)
                    .executor(client.getExecutorService("curvet"))
                    .build();
            return minimizer.minimize(objective, problem);
        } finally {
            client.shutdown();
        }
    }

    private static ClientConfig clientConfig(String clusterName, List<String> addresses) {
        ClientConfig config = new ClientConfig().setClusterName(clusterName);
        config.getNetworkConfig().setAddresses(addresses);
        config.getNetworkConfig().getAutoDetectionConfig().setEnabled(false);
        config.setProperty("hazelcast.logging.type", "none");
        return config;
    }

    private static Config memberConfig(String clusterName, List<String> addresses, String host, int port) {
        Config config = new Config().setClusterName(clusterName);
        config.setProperty("hazelcast.phone.home.enabled", "false");
        config.setProperty("hazelcast.socket.bind.any", "false");
        config.setProperty("hazelcast.max.no.heartbeat.seconds", "15");
        NetworkConfig network = config.getNetworkConfig().setPort(port).setPortAutoIncrement(false);
        network.getInterfaces().setEnabled(true).addInterface(host);
        JoinConfig join = network.getJoin();
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        join.getTcpIpConfig().setEnabled(true).setMembers(addresses);
        return config;
    }

    private static List<String> twoFreeAddresses() throws IOException {
        InetAddress loopback = InetAddress.getAllByName(LOOPBACK)[0];
        try (ServerSocket first = new ServerSocket(0, 1, loopback);
                ServerSocket second = new ServerSocket(0, 1, loopback)) {
            return List.of(LOOPBACK + ":" + first.getLocalPort(), LOOPBACK + ":" + second.getLocalPort());
        }
    }

    /** A member, which can be told to get stuck in one evaluation, so that killing it is sure to lose that one. */
    static final class Member {
        private static final AtomicInteger CALLS_UNTIL_STUCK = new AtomicInteger();

        private Member() {}

        static double evaluate(double[] x) {
            if (CALLS_UNTIL_STUCK.decrementAndGet() == 0) {
                System.out.println("stuck");
                new Semaphore(0).acquireUninterruptibly();
            }
            return ROSENBROCK.value(x);
        }

        @SuppressWarnings("FutureReturnValueIgnored") // exiting with the test's JVM has no outcome
        public static void main(String[] args) throws InterruptedException {
            List<String> addresses = List.of(args[1].split(","));
            String own = addresses.get(Integer.parseInt(args[2]));
            CALLS_UNTIL_STUCK.set(Integer.parseInt(args[3]));
            Config config = memberConfig(
                            args[0], addresses, LOOPBACK, Integer.parseInt(own.substring(own.indexOf(':') + 1)))
                    .setProperty("hazelcast.logging.type", "none")
                    .setProperty("hazelcast.local.localAddress", LOOPBACK)
                    .setProperty("hazelcast.wait.seconds.before.join", "0")
                    .setProperty("hazelcast.merge.first.run.delay.seconds", "3")
                    .setProperty("hazelcast.merge.next.run.delay.seconds", "3");
            ProcessHandle.current().parent().orElseThrow().onExit().thenRun(() -> System.exit(0));
            HazelcastInstance member = Hazelcast.newHazelcastInstance(config);
            while (member.getCluster().getMembers().size() < 2
                    || !member.getPartitionService().isClusterSafe()) {
                Thread.sleep(50);
            }
            System.out.println("joined");
        }
    }
}
