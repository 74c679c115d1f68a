// A replay runs algorithms too, and would raise old events again.
if (Yamcs.processorName() != "realtime") {
  return;
}

// The severity, source and type of an event, and the parts of its text: strings, and readers with their arguments.
function describe(eventId) {
  switch (eventId) {
    // TABLE
    default: return null;
  }
}

var PLAIN = -1;
var Clock = Java.type("org.yamcs.utils.TimeEncoding");
var input = java.nio.ByteBuffer.wrap(packed.value);

function take(count) {
  var bytes = new (Java.type("byte[]"))(count);
  input.get(bytes);
  return bytes;
}

function unsigned(count) {
  return new java.math.BigInteger(1, take(count));
}

function fixed(value, decimals) {
  var scale = Math.pow(10, decimals);
  if (!(Math.abs(value) * scale < 1e18)) {
    return java.lang.Double.toString(value);
  }
  var scaled = new java.math.BigDecimal(Math.round(Math.abs(value) * scale).toFixed(0));
  return (value < 0 && scaled.signum() > 0 ? "-" : "") + scaled.movePointLeft(decimals).toPlainString();
}

// Each prints a value as Orrery's own log does.
var read = {
  unsigned: function (size) { return unsigned(size).toString(); },
  signed: function (size) { return new java.math.BigInteger(take(size)).toString(); },
  hex: function (size) { return java.util.HexFormat.of().formatHex(take(size)); },
  bytes: function (sizeOfLength) { return read.hex(unsigned(sizeOfLength).intValue()); },
  flag: function () { return String(input.get() != 0); },
  choice: function (literals) {
    var ordinal = unsigned(1).intValue();
    return literals[ordinal] || String(ordinal);
  },
  real: function (size, decimals) {
    var value = size == 4 ? input.getFloat() : input.getDouble();
    return decimals != PLAIN ? fixed(value, decimals) : (size == 4 ? java.lang.Float : java.lang.Double).toString(value);
  },
  text: function () {
    var text = java.nio.charset.StandardCharsets.UTF_8.decode(java.nio.ByteBuffer.wrap(take(unsigned(2).intValue())));
    return String(text.toString()).replace(/[\x00-\x1f\x7f-\x9f]/g, " ");
  },
  time: function () {
    var second = Clock.toString(Clock.fromGpsMillisec(unsigned(4).doubleValue() * 1000)).substring(0, 19);
    var nanos = Math.min(Math.round(unsigned(4).doubleValue() / 0x100000000 * 1e9), 999999999);
    return second + "." + String(1e6 + Math.floor(nanos / 1000)).substring(1) + "Z";
  },
  span: function (decimals) {
    return fixed(unsigned(8).doubleValue() / 0x100000000, decimals == PLAIN ? 6 : decimals) + " s";
  }
};

function mismatch(problem) {
  return ["warning", "dictionary", "Mismatch", "Event " + id.value + " " + problem + ": ["
      + java.util.HexFormat.of().formatHex(packed.value) + "]. Write the dictionary again with orrery dict."];
}

// Nothing may be thrown, since Yamcs switches off an algorithm that has failed ten times.
function print(event) {
  try {
    var text = event[3].map(function (part) {
      return typeof part == "string" ? part : read[part[0]](part[1], part[2]);
    }).join("");
    return input.hasRemaining() ? mismatch("is longer than the dictionary says") : [event[0], event[1], event[2], text];
  } catch (e) {
    if (!(e instanceof java.nio.BufferUnderflowException)) {
      throw e;
    }
    return mismatch("is shorter than the dictionary says");
  }
}

var known = describe(id.value);
var event = known ? print(known) : mismatch("is not in the dictionary");
EventLog[event[0]]({source: event[1], type: event[2], message: event[3], time: Clock.toString(id.generationTimeMillis)});
