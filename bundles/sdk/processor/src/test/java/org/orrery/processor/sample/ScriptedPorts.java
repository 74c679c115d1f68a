package org.orrery.processor.sample;

import java.util.ArrayList;
import java.util.List;
import org.orrery.component.ConnectorException;
import org.orrery.glue.InputPort;
import org.orrery.glue.OutputPort;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** The two ends of a connection, which do as a test says and write down what generated code asks of them. */
final class ScriptedPorts<T> {
    final List<String> log = new ArrayList<>();
    final In in = new In();
    final Out out = new Out();

    /** The receiving end. */
    final class In implements InputPort<T> {
        boolean queues;
        boolean open = true;
        T handler;

        Bytes offered;

        @Override
        public boolean takesMessages() {
            return queues;
        }

        @Override
        public Packer message() {
            return new Packer(64);
        }

        @Override
        public boolean offer(Packer message, boolean waits) {
            log.add(waits ? "offer waiting" : "offer");
            offered = message.packed();
            return open;
        }

        @Override
        public Call enter() {
            log.add("enter");
            return open ? () -> log.add("exit") : null;
        }

        @Override
        public T handler() {
            return handler;
        }

        @Override
        public void failed(Throwable fault) {
            log.add("input failed: " + fault.getMessage());
        }

        @Override
        public ConnectorException unanswered() {
            return new ConnectorException("input");
        }
    }

    /** The sending end. */
    final class Out implements OutputPort<T> {
        T target;
        T drop;
        boolean faultRefuses;

        @Override
        public T target() {
            return target;
        }

        @Override
        public boolean failed(Throwable fault) {
            log.add("output failed: " + fault.getMessage());
            return faultRefuses;
        }

        @Override
        public T refused() {
            log.add("refused");
            return drop;
        }

        @Override
        public ConnectorException unanswered() {
            return new ConnectorException("output");
        }
    }
}
