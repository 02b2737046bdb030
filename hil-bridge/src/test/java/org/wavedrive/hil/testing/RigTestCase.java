package org.wavedrive.hil.testing;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a temporary folder and a {@link Rig} in that folder. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class RigTestCase {
    @TempDir
    protected Path folder;

    protected Rig rig;

    @BeforeEach
    protected void buildTheRig() {
        rig = new Rig(folder);
    }

    @AfterEach
    protected void takeTheRigDown() {
        rig.close();
    }
}
