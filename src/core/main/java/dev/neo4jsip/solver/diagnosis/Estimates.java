package dev.neo4jsip.solver.diagnosis;

/**
 * How many matches a random pattern has in a random target, after equations 1 to 4 of McCreesh, Prosser, Solnon and Trimble
 * (JAIR, 2018). All in natural logarithms, since the numbers are astronomical.
 *
 * @param logMappings the number of mappings that respect labels and injectivity
 */
public record Estimates(double logMappings, double edges, double nonEdges, double targetDensity) {
    /** Equations 1 and 2, or with {@code labels} above 1, equation 4. */
    public static Estimates ofRandomGraphs(
            int patternSize, double patternDensity, int targetSize, double targetDensity, int labels, boolean induced) {
        double pairs = patternSize * (patternSize - 1.0) / 2;
        return new Estimates(
                labels * logFallingFactorial((double) targetSize / labels, (double) patternSize / labels),
                patternDensity * pairs,
                induced ? (1 - patternDensity) * pairs : 0,
                targetDensity);
    }

    public double logSolutions() {
        return logMappings + timesLog(edges, targetDensity) + timesLog(nonEdges, 1 - targetDensity);
    }

    /** Equation 3. Below 1 a match is likely, above 1 unlikely, and near 1 the search is hardest. */
    public double constrainedness() {
        return 1 - logSolutions() / logMappings;
    }

    /** Of t (t - 1) ... (t - p + 1), extended to fractions by the gamma function. */
    public static double logFallingFactorial(double t, double p) {
        return p > t ? Double.NEGATIVE_INFINITY : logGamma(t + 1) - logGamma(t - p + 1);
    }

    private static double timesLog(double count, double probability) {
        return count == 0 ? 0 : count * Math.log(probability);
    }

    /** Stirling's series, after shifting the argument to where it converges well. */
    private static double logGamma(double argument) {
        double x = argument;
        double shift = 0;
        for (; x < 30; x++) {
            shift += Math.log(x);
        }
        double series = 1 / (12 * x) - 1 / (360 * Math.pow(x, 3)) + 1 / (1260 * Math.pow(x, 5));
        return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - shift;
    }
}
