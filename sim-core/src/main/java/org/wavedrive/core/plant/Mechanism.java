package org.wavedrive.core.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.table.Curve;

/** Builds the bodies, stages and shafts of a drive, and holds them in the order of the chain. */
final class Mechanism {
    /**
     * If the first body of a shaft has no inertia, it gets a damping equivalent to this fraction of the smallest
     * inertia, so that its travel is defined.
     */
    private static final double NEGLIGIBLE_FRACTION = 1e-9;

    final Body[] bodies;
    final Transmission[] stages;
    final Chain chain;

    private final Drive drive;
    private final double step;
    private final Figures figures;

    Mechanism(Drive drive) {
        this.drive = drive;
        this.step = drive.step();
        this.figures = new Figures(drive);
        int count = drive.links().size();
        bodies = IntStream.rangeClosed(0, count).mapToObj(this::body).toArray(Body[]::new);
        stages = IntStream.range(0, count).mapToObj(this::stage).toArray(Transmission[]::new);

        List<Shaft> shafts = new ArrayList<>();
        int head = 0;
        for (int i = 0; i <= count; i++) {
            if (i == count || stages[i].spring != null) {
                shafts.add(new Shaft(bodies[head], List.of(stages).subList(head, i), i == count ? null : stages[i]));
                head = i + 1;
            }
        }
        List<Double> travel = drive.get(Drive.LOAD).get(Load.TRAVEL);
        Range range = travel.isEmpty() ? Range.ANY : new Range(travel.get(0), travel.get(1));
        chain = new Chain(
                shafts, bodies[count], travel.isEmpty() ? null : endStops(drive.get(Drive.LOAD), range), range);
        // Springs start unloaded, so each body starts displaced by the kinematic error of the stages before it.
        double position = 0;
        for (Shaft shaft : shafts) {
            shaft.place(position);
            position = shaft.outgoing == null ? 0 : shaft.outgoing.gearing.output;
        }
    }

    private Body body(int index) {
        MotorParameters motor = drive.motor();
        double coulomb = index == 0 ? motor.coulombFriction() : 0;
        double viscous = index == 0 ? motor.viscousFriction() : 0;
        Body.Friction friction;
        if (index < drive.links().size()) {
            friction =
                    Body.Friction.of(coulomb + drive.links().get(index).values().get(Stage.NO_LOAD_TORQUE), viscous);
        } else {
            Section load = drive.get(Drive.LOAD);
            double sliding = load.get(Load.COULOMB_FRICTION);
            friction = new Body.Friction(
                    coulomb + sliding,
                    coulomb + load.find(Load.STATIC_FRICTION).orElse(sliding),
                    load.get(Load.STRIBECK_VELOCITY),
                    viscous + load.get(Load.VISCOUS_FRICTION));
        }
        boolean isHead = index == 0 || !drive.links().get(index - 1).isRigid();
        return new Body(drive.inertia(index), friction, step, isHead ? negligibleInertia(index) / (step * step) : 0);
    }

    /** Returns a negligible inertia for a body: a fraction of the smallest nonzero inertia, reflected to this body. */
    private double negligibleInertia(int index) {
        double minimum = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= drive.links().size(); i++) {
            double lever = Math.pow(drive.slope(i) / drive.slope(index), 2);
            if (drive.inertia(i) > 0) {
                minimum = Math.min(minimum, drive.inertia(i) * lever);
            }
        }
        return NEGLIGIBLE_FRACTION * minimum;
    }

    private Transmission stage(int index) {
        Link link = drive.links().get(index);
        Section stage = link.values();
        Spring spring = null;
        if (!link.isRigid()) {
            ElasticCurve curve = new ElasticCurve(
                    stage.get(Stage.STIFFNESS), stage.get(Stage.STIFFNESS_BREAKS), stage.get(Stage.BACKLASH));
            // A spring with no inertia on one side is part of no resonance, so the damping of backward Euler does no
            // harm there.
            boolean oneSided =
                    isMassless(0, index) || isMassless(index + 1, drive.links().size());
            spring = new Spring(
                    curve,
                    stage.get(Stage.DAMPING),
                    oneSided ? curve.firstStiffness() * step / 2 : 0,
                    stage.get(Stage.HYSTERESIS),
                    step);
        }
        List<Section> loadedError = link.law().loadedError();
        return new Transmission(
                bodies[index],
                bodies[index + 1],
                new Gearing(Curve.withErrors(link), loadedError.isEmpty() ? null : new LoadedError(loadedError)),
                spring,
                link.efficiency(),
                link.backEfficiency(),
                link.law().skipTorque().orElse(Double.POSITIVE_INFINITY));
    }

    private boolean isMassless(int firstBody, int lastBody) {
        return IntStream.rangeClosed(firstBody, lastBody).allMatch(body -> drive.inertia(body) == 0);
    }

    /** Models the end stops as a spring from the load to the ground, with the whole travel as its backlash. */
    private Transmission endStops(Section load, Range travel) {
        double low = travel.min();
        double high = travel.max();
        double slope = drive.slope(drive.links().size());
        double stall = drive.motor().torqueConstant() * figures.stallCurrent() / slope;
        double stiffness = load.find(Load.STOP_STIFFNESS).orElse(stall / (0.001 * (high - low)));
        double damping = load.find(Load.STOP_DAMPING).orElse(Math.sqrt(stiffness * figures.reflectedInertia()) / slope);
        Body ground = new Body(0, Body.Friction.of(0, 0), step, 0);
        ground.position = (low + high) / 2;
        Spring spring = new Spring(new ElasticCurve(List.of(stiffness), List.of(), high - low), damping, 0, 0, step);
        return new Transmission(
                bodies[bodies.length - 1],
                ground,
                new Gearing(Curve.identity(), null),
                spring,
                1,
                1,
                Double.POSITIVE_INFINITY);
    }

    /** Moves the load to a position, together with all bodies that are rigidly joined to it. */
    void placeLoad(double position) {
        Shaft shaft = chain.last;
        double reach = Math.abs(position) + 1e-9;
        while (shaft.place(reach) < position || shaft.place(-reach) > position) {
            reach *= 2;
        }
        double low = -reach;
        double high = reach;
        double middle = 0;
        while (middle > low && middle < high && shaft.place(middle) != position) {
            if (bodies[bodies.length - 1].position < position) {
                low = middle;
            } else {
                high = middle;
            }
            middle = (low + high) / 2;
        }
    }
}
