#pragma once
/* Everything is always declared, so there is no feature to select. */
