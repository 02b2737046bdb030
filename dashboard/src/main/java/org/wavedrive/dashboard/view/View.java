package org.wavedrive.dashboard.view;

import javafx.scene.Node;

/** One tab of the window. */
interface View {
    Node node();

    /** Brings it up to date. It is called in every frame while it is in view; text changes only in some, to be readable. */
    void refresh(Palette palette, boolean text);
}
