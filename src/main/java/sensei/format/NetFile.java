package sensei.format;

import java.util.List;
import sensei.net.Net;
import sensei.net.Query;

/** A general net, with the questions that came with it. */
public record NetFile(Net net, List<Query> queries) {}
