module outside {
    requires dev.curvet.optimizer;
}
