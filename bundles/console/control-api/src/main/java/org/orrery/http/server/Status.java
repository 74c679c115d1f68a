package org.orrery.http.server;

/** The statuses of HTTP that the server answers with. */
public enum Status {
    OK(200),
    NO_CONTENT(204),
    MALFORMED(400),
    NO_TOKEN(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    OTHER_METHOD(405),
    TOO_LARGE(413),
    REFUSED(422),
    FAULT(500),
    NOT_NOW(503);

    final int code;

    Status(int code) {
        this.code = code;
    }
}
