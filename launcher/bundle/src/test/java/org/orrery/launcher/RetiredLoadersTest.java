package org.orrery.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RetiredLoadersTest {
    private final List<WeakReference<ClassLoader>> canaries = new ArrayList<>();
    private final ClassLoader immortal = getClass().getClassLoader();

    /** Its canaries go only when a test says so. */
    private final RetiredLoaders stepped = new RetiredLoaders(() -> {
        canaries.add(new WeakReference<>(immortal));
        return canaries.get(canaries.size() - 1);
    });

    @Test
    void saysNothingUntilTwoCanariesHaveGoneInTurn() {
        stepped.add("heater", immortal);
        for (int canary = 1; canary <= 2; canary++) {
            for (int second = 0; second < 100; second++) {
                assertThat(stepped.review()).isEmpty();
            }
            assertThat(canaries).hasSize(canary);
            assertThat(stepped.leaked()).isZero();
            unloadClasses();
        }
        assertThat(stepped.review()).containsExactly("heater");
        assertThat(stepped.leaked()).isOne();
    }

    @Test
    void aCanaryLetGoBeforeALoaderRetiredSaysNothingOfIt() {
        ClassLoader late = loader();
        stepped.add("early", immortal);
        stepped.review();
        stepped.add("late", late);

        assertThat(unloadAndReview()).isEmpty();
        assertThat(unloadAndReview()).containsExactly("early");
        assertThat(unloadAndReview()).containsExactly("late");
        Reference.reachabilityFence(late);
    }

    @Test
    void namesALoaderOnceHoweverOftenItIsAdded() {
        List<String> named = new ArrayList<>();
        for (int round = 0; round < 10; round++) {
            stepped.add("heater", immortal);
            named.addAll(unloadAndReview());
        }
        assertThat(named).containsExactly("heater");
    }

    @Test
    void watchesAndCountsOnlySoMany() {
        List<ClassLoader> held = new ArrayList<>();
        for (int batch = 0; batch < 2; batch++) {
            for (int i = 0; i < RetiredLoaders.CAPACITY + 10; i++) {
                held.add(loader());
                stepped.add("loader " + i, held.get(held.size() - 1));
            }
            unloadAndReview();
            unloadAndReview();
            assertThat(unloadAndReview()).hasSize(RetiredLoaders.CAPACITY).startsWith("loader 0");
            assertThat(stepped.leaked()).isEqualTo(RetiredLoaders.CAPACITY);
        }
        assertThat(canaries).hasSize(4);
        Reference.reachabilityFence(held);
    }

    @Test
    void onTheRealCollectorNamesOnlyTheLoaderThatAThreadLocalHoldsAndForgetsItOnceItGoes() {
        RetiredLoaders loaders = new RetiredLoaders();
        assertThat(loaders.isEmpty()).isTrue();
        ThreadLocal<ClassLoader> local = ThreadLocal.withInitial(RetiredLoadersTest::loader);
        loaders.add("held", local.get());
        loaders.add("free", loader());

        List<String> named = new ArrayList<>();
        for (int round = 0; round < 20 && named.isEmpty(); round++) {
            named.addAll(loaders.review());
            System.gc();
        }
        assertThat(named).containsExactly("held");
        assertThat(loaders.leaked()).isOne();
        assertThat(loaders.isEmpty()).isFalse();

        local.remove();
        for (int round = 0; round < 20 && !loaders.isEmpty(); round++) {
            System.gc();
        }
        assertThat(loaders.isEmpty()).isTrue();
        assertThat(loaders.leaked()).isZero();
        assertThat(loaders.review()).isEmpty();
    }

    private List<String> unloadAndReview() {
        unloadClasses();
        return stepped.review();
    }

    private void unloadClasses() {
        canaries.forEach(Reference::clear);
    }

    private static ClassLoader loader() {
        return new ClassLoader(null) {};
    }
}
