/**
 * Place/transition nets whose initial markings are given by linear terms over inputs. Protocols are
 * grounded to them, and mist and PNML files are read as them.
 */
@NullMarked
package sensei.net;

import org.jspecify.annotations.NullMarked;
