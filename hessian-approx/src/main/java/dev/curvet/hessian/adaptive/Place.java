package dev.curvet.hessian.adaptive;

/** A point, told by how it differs from the centre. Equal places are evaluated once. */
interface Place {
    Place CENTER = double[]::clone;

    double[] point(double[] center);

    /** The centre with one variable changed. */
    record OnAxis(int variable, double coordinate) implements Place {
        @Override
        public double[] point(double[] center) {
            double[] point = center.clone();
            point[variable] = coordinate;
            return point;
        }
    }

    /** The centre with two variables changed. */
    record Corner(OnAxis first, OnAxis second) implements Place {
        @Override
        public double[] point(double[] center) {
            double[] point = first.point(center);
            point[second.variable()] = second.coordinate();
            return point;
        }
    }
}
