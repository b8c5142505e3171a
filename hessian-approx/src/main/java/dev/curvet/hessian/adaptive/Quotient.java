package dev.curvet.hessian.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A difference quotient that tends to a derivative as the rung falls. The centre's weight is left implicit. */
interface Quotient {
    /** A weight on the difference between the value at a place and that at the centre. */
    record Term(Place place, double weight) {}

    List<Term> terms(double rung);

    /** Returns the length in whose powers the error expands. */
    double length(double rung);

    /** Returns the deviation that the rounding of its point gives a value which differs from the centre's by a change. */
    double blur(double rung, double change);

    /** Returns whether the error has even powers only. */
    boolean centered();

    int lowestRung();

    int highestRung();

    /**
     * A derivative along one axis, from the parabola through three points.
     *
     * @param side 1 or -1 for points on that side alone, or 0 for both sides
     * @param order 1 or 2
     */
    record Along(Axis axis, int side, int order) implements Quotient {
        @Override
        public List<Term> terms(double rung) {
            int nearSide = centered() ? 1 : side;
            int farSide = centered() ? -1 : side;
            double farRung = centered() ? rung : rung + 1;
            double near = nearSide * axis.step(rung);
            double far = farSide * axis.step(farRung);
            return List.of(
                    new Term(axis.place(rung, nearSide), weight(near, far)),
                    new Term(axis.place(farRung, farSide), weight(far, near)));
        }

        private double weight(double own, double other) {
            return (order == 2 ? 2 : -other) / own / (own - other);
        }

        @Override
        public double length(double rung) {
            // Rounding makes the steps' ratio vary, and a one-sided quotient's leading error goes with their sum.
            return centered() ? axis.step(rung) : axis.step(rung) + axis.step(rung + 1);
        }

        @Override
        public double blur(double rung, double change) {
            return axis.blur().deviation(length(rung), change);
        }

        @Override
        public boolean centered() {
            return side == 0;
        }

        @Override
        public int lowestRung() {
            return axis.lowestRung();
        }

        @Override
        public int highestRung() {
            return centered() ? Math.min(axis.highestRung(1), axis.highestRung(-1)) : axis.highestRung(side) - 1;
        }
    }

    /** One variable of a mixed quotient: the rung of its axis that is the quotient's rung 0, and its side. */
    record Leg(Axis axis, int base, int side) {
        Place.OnAxis place(double rung, int sign) {
            return axis.place(base + rung, sign * side);
        }

        double step(double rung) {
            return axis.step(base + rung);
        }

        int highestRung(boolean bothSides) {
            return Math.min(axis.highestRung(side), axis.highestRung(bothSides ? -side : side)) - base;
        }
    }

    /** An entry off the diagonal: the GSH with one step in S and one in T, or the GCSH if it is centered. */
    record Mixed(Leg first, Leg second, boolean centered) implements Quotient {
        @Override
        public List<Term> terms(double rung) {
            double weight = first.side() * second.side() / first.step(rung) / second.step(rung);
            if (!centered) {
                return corner(rung, 1, weight);
            }
            return Stream.concat(corner(rung, 1, weight / 2).stream(), corner(rung, -1, weight / 2).stream())
                    .toList();
        }

        private List<Term> corner(double rung, int sign, double weight) {
            Place.OnAxis a = first.place(rung, sign);
            Place.OnAxis b = second.place(rung, sign);
            return List.of(new Term(new Place.Corner(a, b), weight), new Term(a, -weight), new Term(b, -weight));
        }

        @Override
        public double length(double rung) {
            return Math.sqrt(first.step(rung) * second.step(rung));
        }

        @Override
        public double blur(double rung, double change) {
            return first.axis().blur().deviation(first.step(rung), change)
                    + second.axis().blur().deviation(second.step(rung), change);
        }

        @Override
        public int lowestRung() {
            return Math.max(
                    first.axis().lowestRung() - first.base(), second.axis().lowestRung() - second.base());
        }

        @Override
        public int highestRung() {
            return Math.min(first.highestRung(centered), second.highestRung(centered));
        }
    }

    /** A quotient along one axis of a quotient along another, each from a rung of its own. */
    record Product(Along first, int firstBase, Along second, int secondBase) implements Quotient {
        @Override
        public List<Term> terms(double rung) {
            List<Term> terms = new ArrayList<>();
            for (Term a : first.terms(firstBase + rung)) {
                for (Term b : second.terms(secondBase + rung)) {
                    double weight = a.weight() * b.weight();
                    terms.add(new Term(new Place.Corner((Place.OnAxis) a.place(), (Place.OnAxis) b.place()), weight));
                    terms.add(new Term(a.place(), -weight));
                    terms.add(new Term(b.place(), -weight));
                }
            }
            return terms;
        }

        @Override
        public double length(double rung) {
            return Math.sqrt(first.length(firstBase + rung) * second.length(secondBase + rung));
        }

        @Override
        public double blur(double rung, double change) {
            return first.blur(firstBase + rung, change) + second.blur(secondBase + rung, change);
        }

        @Override
        public boolean centered() {
            return first.centered() && second.centered();
        }

        @Override
        public int lowestRung() {
            return Math.max(first.lowestRung() - firstBase, second.lowestRung() - secondBase);
        }

        @Override
        public int highestRung() {
            return Math.min(first.highestRung() - firstBase, second.highestRung() - secondBase);
        }
    }
}
