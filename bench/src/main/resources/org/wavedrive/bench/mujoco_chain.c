/*
 * Simulates the positioner's four bodies in MuJoCo, as joints with Coulomb friction that are coupled by springs, under a
 * PI velocity loop. The model uses the gear's mean ratio. It has no winding, backlash, losses, stepping law or kinematic
 * error, so it does less work than the other implementations.
 *
 *   mujoco_chain STEPS    prints the time per step in ns, and the final output position
 */
#define _POSIX_C_SOURCE 200809L
#include <mujoco/mujoco.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "drive.h"

static void write_model(FILE *xml) {
    fprintf(xml, "<mujoco><option timestep='%g' gravity='0 0 0'><flag contact='disable'/></option><worldbody>", STEP);
    for (int i = 0; i < 4; i++) {
        double inertia = INERTIA[i];
        fprintf(xml,
                "<body><joint name='j%d' type='%s' frictionloss='%g'/><inertial pos='0 0 0' mass='%g' diaginertia='%g %g %g'/></body>",
                i, i == 3 ? "slide" : "hinge", FRICTION[i], inertia, inertia, inertia, inertia);
    }
    fputs("</worldbody><tendon>", xml);
    for (int i = 0; i < 3; i++) {
        fprintf(xml, "<fixed stiffness='%g' damping='%g'><joint joint='j%d' coef='%.17g'/><joint joint='j%d' coef='-1'/></fixed>",
                STIFFNESS[i], DAMPING[i], i, i == 1 ? SLOPE[i] * MOVE / mjPI : SLOPE[i], i + 1);
    }
    fputs("</tendon></mujoco>", xml);
}

int main(int argc, char **argv) {
    char message[500] = "usage: mujoco_chain STEPS";
    FILE *xml = argc == 2 ? fopen("chain.xml", "w") : NULL;
    mjModel *model = NULL;
    if (xml) {
        write_model(xml);
        fclose(xml);
        model = mj_loadXML("chain.xml", NULL, message, sizeof message);
    }
    if (!model) {
        fprintf(stderr, "%s\n", message);
        return 2;
    }
    mjData *data = mj_makeData(model);
    long steps = atol(argv[1]);
    double integral = 0;
    struct timespec start, end;
    data->qfrc_applied[3] = LOAD;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (long i = 0; i < steps; i++) {
        double error = mju_min(CRUISE, ACCELERATION * data->time) - data->qvel[0];
        integral += VELOCITY_KI * STEP * error;
        data->qfrc_applied[0] = TORQUE_CONSTANT * (VELOCITY_KP * error + integral);
        mj_step(model, data);
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    printf("%g %.17g\n", (1e9 * (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec)) / (double)steps, data->qpos[3]);
    mj_deleteData(data);
    mj_deleteModel(model);
    return 0;
}
