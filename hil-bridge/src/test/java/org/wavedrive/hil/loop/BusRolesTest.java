package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.wavedrive.core.control.Fault;
import org.wavedrive.hil.setup.Role;

/** A peer sees the DC bus of a 24 V drive, and injects its faults. */
class BusRolesTest {
    private static LockstepAxis axis(Role role) {
        return new LockstepAxis(
                role, Axes.DC, 1e-3, "amplifier.bus_capacitance=10 mF", "amplifier.brake_resistor=20 ohm");
    }

    @Test
    void thePlantRoleReportsTheBusAndCanLoseItsBrakeResistor() {
        LockstepAxis axis = axis(Role.PLANT);
        axis.repeat("fault.supply_sag=40", 5);
        assertThat(axis.read("sensor.supply")).isEqualTo(40);
        assertThat(axis.read("bus.chopper_power")).isCloseTo(40 * 40 / 20.0, withinPercentage(0.1));

        axis.repeat("fault.supply_sag=0 fault.open_brake_resistor=1", 100);
        assertThat(axis.read("bus.voltage")).isCloseTo(40, withinPercentage(0.1));
        axis.repeat("fault.open_brake_resistor=0", 100);
        assertThat(axis.read("bus.voltage")).isCloseTo(1.2 * 24, withinPercentage(0.1));
    }

    @Test
    void aSurgeTripsTheDriveRole() {
        LockstepAxis axis = axis(Role.DRIVE);
        axis.repeat("enable=1", 5).repeat("fault.supply_sag=40", 2);
        assertThat(axis.read("drive.error_code")).isEqualTo(Fault.OVERVOLTAGE.errorCode());
    }
}
