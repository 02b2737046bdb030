package org.wavedrive.measurement.unit;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A unit: {@code factor * 10^decade} times a product of base units. The power of ten is stored separately, so that "50 us"
 * gives exactly the same double as "5e-5 s".
 *
 * @param powers the exponents of kg, m, s, A, K and rad. The angle counts as a dimension, so that rpm is never taken for Hz.
 */
record Unit(List<Integer> powers, double factor, int decade) {
    static final Unit ONE = new Unit(List.of(0, 0, 0, 0, 0, 0), 1, 0);

    static Unit base(int index) {
        return new Unit(
                IntStream.range(0, ONE.powers.size())
                        .mapToObj(i -> i == index ? 1 : 0)
                        .toList(),
                1,
                0);
    }

    /** Returns this unit multiplied by a power of another unit. */
    Unit times(Unit other, int power) {
        return new Unit(
                IntStream.range(0, powers.size())
                        .mapToObj(i -> powers.get(i) + power * other.powers.get(i))
                        .toList(),
                factor * Math.pow(other.factor, power),
                decade + power * other.decade);
    }

    Unit scaled(double by, int decades) {
        return new Unit(powers, factor * by, decade + decades);
    }

    boolean measuresSameAs(Unit other) {
        return powers.equals(other.powers);
    }

    double toSi(BigDecimal number) {
        return number.scaleByPowerOfTen(decade).doubleValue() * factor;
    }
}
