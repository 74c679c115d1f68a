/** Tests of the console in headless Chromium. */
package org.orrery.itests.browser;
