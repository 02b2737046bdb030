package org.wavedrive.core.sim;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Cia402;
import org.wavedrive.core.control.Controller;
import org.wavedrive.core.control.Mode;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.plant.Plant;

/**
 * Turns one value of a {@link Command} into a call to the plant, the controller or its CiA 402 interface. It keeps no
 * state and allocates nothing. Only the simulation's thread may use it.
 */
final class CommandDispatcher {
    private final Plant plant;
    private final Controller controller;
    private final Cia402 cia402;

    CommandDispatcher(Plant plant, Controller controller, Cia402 cia402) {
        this.plant = plant;
        this.controller = controller;
        this.cia402 = cia402;
    }

    /** Executes a command. The value is in SI units, and {@code pace} is as in {@link Action.Order}. */
    Reply dispatch(Command command, double value, double pace) {
        Reply reply = Reply.OK;
        switch (command) {
            case LOAD -> plant.setLoad(value);
            case VOLTAGE -> plant.applyVoltage(value);
            case CURRENT -> plant.applyCurrent(value);
            case MOTOR_TORQUE -> plant.applyTorque(value);
            case MOTOR_SPEED -> plant.imposeSpeed(value, value);
            case MOVE_TO -> reply = controller.moveTo(value, pace);
            case MOVE_BY -> reply = controller.moveBy(value, pace);
            case JUMP_BY -> reply = controller.jumpBy(value);
            case STEPS -> reply = controller.steps(value, pace);
            case VELOCITY -> reply = controller.velocity(value);
            case FOLLOW -> reply = controller.follow(value);
            case TORQUE -> reply = controller.torque(value);
            case HOME -> reply = controller.home(value);
            case RELEASE_BRAKE -> throw new IllegalArgumentException("the master carries out this command itself");
            case STOP -> controller.stop();
            case QUICK_STOP -> controller.quickStop();
            case RESET -> reply = controller.reset();
            case ENABLE -> reply = value != 0 ? controller.enable() : switchOff();
            case MODE -> reply = setMode(Mode.of(value));
            case CONTROLWORD -> reply = value == Math.rint(value) ? cia402.write((int) value) : Reply.OUT_OF_RANGE;
            case TARGET_POSITION -> reply = cia402.setTargetPosition(value);
            case TARGET_VELOCITY -> reply = cia402.setTargetVelocity(value);
            case TARGET_TORQUE -> reply = cia402.setTargetTorque(value);
        }
        return reply;
    }

    private Reply switchOff() {
        controller.disable();
        return Reply.OK;
    }

    private Reply setMode(@Nullable Mode mode) {
        if (mode == null) {
            return Reply.OUT_OF_RANGE;
        }
        cia402.setMode(mode);
        return controller.supports(mode) ? Reply.OK : Reply.NO_TORQUE_MODE;
    }
}
