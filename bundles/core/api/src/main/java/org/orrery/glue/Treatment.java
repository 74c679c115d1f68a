package org.orrery.glue;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What a swap does with an object of a type of the JDK or of this API. The processor checks fields against this table, and
 * the runtime carries them by it.
 */
public enum Treatment {
    /** It cannot change and holds nothing of a component, so two versions may share it. */
    VALUE(
            "java.lang: Boolean Byte Character Double Float Integer Long Short String Void",
            "java.math: BigDecimal BigInteger MathContext",
            "java.io: File",
            "java.net: InetAddress Inet4Address Inet6Address InetSocketAddress SocketAddress URI",
            "java.nio: ByteOrder",
            "java.nio.charset: Charset",
            "java.nio.file: Path",
            "java.time: Clock Duration Instant LocalDate LocalDateTime LocalTime MonthDay OffsetDateTime OffsetTime",
            "java.time: Period Year YearMonth ZoneId ZoneOffset ZonedDateTime",
            "java.time.format: DateTimeFormatter",
            "java.util: Collections$ReverseComparator HexFormat Locale OptionalDouble OptionalInt OptionalLong UUID",
            "java.util.regex: Pattern",
            "org.orrery.file: Folder",
            "org.orrery.model: Buffers ChannelDefinition CommandDefinition ComponentDescriptor Definition Entry",
            "org.orrery.model: EventDefinition Field IdBases InputDefinition InstanceSpec Limits OutputDefinition",
            "org.orrery.model: ParameterDefinition ParameterEntry Port Rule Type",
            "org.orrery.value: Format"),

    /** The runtime gives each component object its own. */
    HANDLE(
            "org.orrery.component: BufferPool BufferSpace Context InstanceView Outlet Outlets QueueView Socket",
            "org.orrery.component: Current SystemView TextLog",
            "org.orrery.parameter: ParameterBank",
            "org.orrery.glue: Emitter",
            "org.orrery.model: Dictionary Section"),

    /** Nobody holds it during the pause, so it has no state. */
    LOCK("java.util.concurrent.locks: Condition Lock ReadWriteLock ReentrantLock ReentrantReadWriteLock StampedLock"),

    /** It cannot be copied, or others may be waiting on it, so the successor is given the very same object. */
    SHARED(
            "java.nio: Buffer ByteBuffer CharBuffer DoubleBuffer FloatBuffer IntBuffer LongBuffer ShortBuffer",
            "java.security: MessageDigest SecureRandom",
            "java.util: DoubleSummaryStatistics IntSummaryStatistics LongSummaryStatistics Random SplittableRandom",
            "java.util.concurrent: CompletableFuture CompletionStage CountDownLatch Semaphore",
            "java.util.random: RandomGenerator",
            "java.util.zip: Adler32 CRC32 CRC32C Checksum",
            "org.orrery.file: Draft Journal Source"),

    /** It holds only numbers or text, which are copied. */
    CELL(
            "java.lang: StringBuffer StringBuilder",
            "java.util: BitSet",
            "java.util.concurrent.atomic: AtomicBoolean AtomicInteger AtomicIntegerArray AtomicLong AtomicLongArray",
            "java.util.concurrent.atomic: DoubleAdder LongAdder"),

    /** It holds objects of its type arguments, which are carried one by one. */
    CONTAINER(
            "java.util: ArrayDeque ArrayList Collection Deque EnumMap EnumSet HashMap HashSet Hashtable",
            "java.util: IdentityHashMap LinkedHashMap LinkedHashSet LinkedList List Map Map$Entry NavigableMap",
            "java.util: NavigableSet Optional PriorityQueue Queue SequencedCollection SequencedMap SequencedSet Set",
            "java.util: SortedMap SortedSet Stack TreeMap TreeSet Vector",
            "java.util.concurrent: ArrayBlockingQueue BlockingDeque BlockingQueue ConcurrentHashMap",
            "java.util.concurrent: ConcurrentLinkedDeque ConcurrentLinkedQueue ConcurrentMap ConcurrentNavigableMap",
            "java.util.concurrent: ConcurrentSkipListMap ConcurrentSkipListSet CopyOnWriteArrayList",
            "java.util.concurrent: CopyOnWriteArraySet LinkedBlockingDeque LinkedBlockingQueue LinkedTransferQueue",
            "java.util.concurrent: PriorityBlockingQueue",
            "java.util.concurrent.atomic: AtomicReference AtomicReferenceArray");

    private static final Map<String, Treatment> BY_NAME = new HashMap<>();

    static {
        for (Treatment treatment : values()) {
            for (String row : treatment.rows.split("\n", -1)) {
                int colon = row.indexOf(':');
                for (String name : row.substring(colon + 2).split(" ", -1)) {
                    BY_NAME.put(row.substring(0, colon) + "." + name, treatment);
                }
            }
        }
    }

    private final String rows;

    Treatment(String... rows) {
        this.rows = String.join("\n", rows);
    }

    /** The treatment of exactly this type, given its binary name. A type of the JDK that has none cannot be carried. */
    public static Optional<Treatment> of(String binaryName) {
        return Optional.ofNullable(BY_NAME.get(binaryName));
    }
}
